package dombridge.hub.http;

import static java.util.Objects.requireNonNullElse;

import dombridge.hub.routing.Caller;
import dombridge.hub.routing.Failure;
import dombridge.hub.runtime.Loop;
import dombridge.wire.JsonBuilder;
import java.util.concurrent.atomic.AtomicBoolean;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.jspecify.annotations.Nullable;

/** One request and its one answer, which may be given from any thread. */
final class Exchange implements Caller {
  final Request request;
  final Response response;
  final Callback callback;

  private final AtomicBoolean answered = new AtomicBoolean();

  Exchange(Request request, Response response, Callback callback) {
    this.request = request;
    this.response = response;
    this.callback = callback;
    response
        .getHeaders()
        .put(HttpHeader.CACHE_CONTROL, "no-store")
        .put("X-Content-Type-Options", "nosniff");
  }

  /** Starts the answer that names what was made or changed. */
  static JsonBuilder ok(String id) {
    return new JsonBuilder().text("status", "OK").text("id", id);
  }

  boolean is(String method) {
    return request.getMethod().equals(method);
  }

  @Nullable String header(HttpHeader name) {
    return request.getHeaders().get(name);
  }

  /** Runs one step of the work, and answers for it if it throws. */
  void attempt(Runnable step) {
    try {
      step.run();
    } catch (Refusal refusal) {
      refuse(refusal);
    } catch (RuntimeException bug) {
      abort(bug);
    }
  }

  /** Takes the next step on the loop. From there on the hub's own timeouts apply, not Jetty's. */
  void continueOn(Loop loop, Runnable step) {
    request.addIdleTimeoutListener(timeout -> false);
    loop.execute(() -> attempt(step));
  }

  @Override
  public void succeed(@Nullable String dataJson) {
    send(HttpStatus.OK_200, requireNonNullElse(dataJson, "null"));
  }

  @Override
  public void fail(Failure failure) {
    refuse(new Refusal(failure));
  }

  void abort(Throwable cause) {
    if (answered.compareAndSet(false, true)) {
      callback.failed(cause);
    }
  }

  void refuse(Refusal refusal) {
    send(refusal.status, Refusal.toJson(refusal.failure));
  }

  private void send(int status, String json) {
    if (!answered.compareAndSet(false, true)) {
      return;
    }
    HttpFields.Mutable headers = response.getHeaders();
    switch (status) {
      case HttpStatus.UNAUTHORIZED_401 -> headers.put(HttpHeader.WWW_AUTHENTICATE, "Bearer");
      case HttpStatus.TOO_MANY_REQUESTS_429, HttpStatus.SERVICE_UNAVAILABLE_503 ->
          headers.put(HttpHeader.RETRY_AFTER, 1);
      default -> {}
    }
    // Windows PowerShell reads Latin-1 unless it is told otherwise.
    headers.put(HttpHeader.CONTENT_TYPE, "application/json;charset=utf-8");
    response.setStatus(status);
    Content.Sink.write(response, true, json + "\n", callback);
  }
}
