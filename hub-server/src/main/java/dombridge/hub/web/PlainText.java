package dombridge.hub.web;

import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** Short answers for people, in place of Jetty's error page, which repeats the request's URL. */
public final class PlainText {
  private PlainText() {}

  /** Sends one line. Returns true, as a handler that has dealt with a request does. */
  public static boolean send(Response response, Callback callback, int status, String line) {
    response.setStatus(status);
    response.getHeaders().put(HttpHeader.CONTENT_TYPE, "text/plain;charset=utf-8");
    Content.Sink.write(response, true, line + "\n", callback);
    return true;
  }
}
