package dombridge.hub.websocket;

import dombridge.hub.connection.Verdict;
import dombridge.hub.connection.Visitor;
import java.util.concurrent.CompletionStage;
import org.eclipse.jetty.http.HttpField;
import org.eclipse.jetty.server.Request;
import org.jspecify.annotations.Nullable;

/** A login check with its cost: it keeps the headers and cookies, and tiny ones cost the most. */
record WeighedLogin(Visitor.Login login, int weight) implements Visitor.Login {
  private static final int BYTES_PER_ENTRY = 150;

  static WeighedLogin of(Visitor.Login login, Request request) {
    int weight = BYTES_PER_ENTRY * Request.getCookies(request).size();
    for (HttpField field : request.getHeaders()) {
      weight += BYTES_PER_ENTRY + 2 * (field.getName().length() + field.getValue().length());
    }
    return new WeighedLogin(login, weight);
  }

  @Override
  public CompletionStage<Verdict> check(@Nullable String authJson) {
    return login.check(authJson);
  }
}
