package dombridge.hub.ops;

import dombridge.hub.json.Binding;
import dombridge.hub.runtime.Loop;
import dombridge.hub.secret.Secret;
import dombridge.hub.web.PlainText;
import dombridge.wire.Codes;
import dombridge.wire.JsonBuilder;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpMethod;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.jspecify.annotations.Nullable;

/** One request to an operators' route, and the ways to answer it. */
record Exchange(Request request, Response response, Callback callback) {
  private static final int LOOP_WAIT_SECONDS = 5;

  /** Runs the route if the method fits. Returns true, as a handler that took a request does. */
  boolean serve(HttpMethod method, Consumer<Exchange> route) {
    boolean readOnly = method == HttpMethod.GET;
    if (method.is(request.getMethod()) || (readOnly && HttpMethod.HEAD.is(request.getMethod()))) {
      route.accept(this);
    } else {
      response.getHeaders().put(HttpHeader.ALLOW, readOnly ? "GET, HEAD" : method.asString());
      refuse(HttpStatus.METHOD_NOT_ALLOWED_405, Codes.BAD_FRAME, "Use " + method + ".");
    }
    return true;
  }

  /** Tells whether the caller has the secret, and refuses one who has not. */
  boolean admit(Secret secret) {
    if (secret.authorizes(request.getHeaders().get(HttpHeader.AUTHORIZATION))) {
      return true;
    }
    response.getHeaders().put(HttpHeader.WWW_AUTHENTICATE, "Bearer");
    refuse(
        HttpStatus.UNAUTHORIZED_401,
        Codes.UNAUTHORIZED,
        "Send the hub's secret as \"Authorization: Bearer SECRET\".");
    return false;
  }

  List<String> parameters(String name) {
    return Request.extractQueryParameters(request).getValuesOrEmpty(name);
  }

  /** Reads something on the loop, and answers with it on another thread. */
  <T> void ask(Loop loop, Supplier<T> question, Consumer<T> answer) {
    var unused =
        loop.ask(question)
            .orTimeout(LOOP_WAIT_SECONDS, TimeUnit.SECONDS)
            .thenAcceptAsync(answer, request.getContext())
            .exceptionally(this::fail);
  }

  Exchange followedBy(Runnable task) {
    return new Exchange(request, response, Callback.from(callback, task));
  }

  void redirect(String location) {
    response.getHeaders().put(HttpHeader.LOCATION, location);
    PlainText.send(response, callback, HttpStatus.FOUND_302, location);
  }

  void sendJson(int status, Object value) {
    send(status, "application/json", Binding.write(value) + "\n");
  }

  void send(int status, String type, String body) {
    response.setStatus(status);
    response
        .getHeaders()
        .put(HttpHeader.CONTENT_TYPE, type)
        .put(HttpHeader.CACHE_CONTROL, "no-store");
    Content.Sink.write(response, true, body, callback);
  }

  private @Nullable Void fail(Throwable failure) {
    if (failure.getCause() instanceof TimeoutException) {
      refuse(HttpStatus.SERVICE_UNAVAILABLE_503, Codes.TIMEOUT, "The hub is too busy, or closed.");
    } else {
      callback.failed(failure);
    }
    return null;
  }

  private void refuse(int status, String code, String message) {
    var error = new JsonBuilder().text("status", "ERROR").text("code", code);
    send(status, "application/json", error.text("message", message).end() + "\n");
  }

  @Override
  public String toString() {
    return "Exchange";
  }
}
