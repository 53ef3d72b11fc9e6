package dombridge.hub.internal.httpapi;

import static java.nio.charset.StandardCharsets.UTF_8;

import dombridge.hub.internal.util.Loop;
import dombridge.hub.internal.util.WorkerPool;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ConnectException;
import java.net.HttpRetryException;
import java.net.HttpURLConnection;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.util.Map;
import java.util.function.Consumer;
import javax.net.ssl.SSLException;
import org.eclipse.jetty.http.HttpStatus;
import org.jspecify.annotations.Nullable;

/**
 * Makes the hub's own HTTP calls, from the loop and without blocking it. It follows no redirect.
 *
 * <p>It uses HttpURLConnection, since the JDK's newer client refuses what real receivers do: a 204
 * with a Content-Length, or an underscore in a host name. A webhook has one call at a time and a
 * link two, so a thread for each is affordable.
 */
final class OutboundHttpClient {
  /**
   * How a call ended.
   *
   * @param status 0 if no answer came
   * @param retryAfterMillis the pause that the answer asked for, or 0
   * @param problem why it failed, in words that are safe to log, or null if it did not
   */
  record Outcome(int status, String body, long retryAfterMillis, @Nullable String problem) {
    static Outcome failed(String problem) {
      return new Outcome(0, "", 0, problem);
    }

    static Outcome answered(int status, String body, long retryAfterMillis) {
      String problem = HttpStatus.isSuccess(status) ? null : "it answered HTTP " + status;
      return new Outcome(status, body, retryAfterMillis, problem);
    }
  }

  private static final Outcome TIMED_OUT = Outcome.failed("it did not answer in time");

  private final Loop loop;

  OutboundHttpClient(Loop loop) {
    this.loop = loop;
  }

  /**
   * Posts JSON, and returns what cancels the call. The answer's body is kept only if it comes with
   * the header {@code keptWith}, since any other server's could be endless.
   */
  Runnable post(
      RemoteUrl url,
      Map<String, String> headers,
      byte[] json,
      @Nullable String keptWith,
      int timeoutMillis,
      Consumer<Outcome> onOutcome) {
    var call = new Call(onOutcome, timeoutMillis);
    WorkerPool.reserved()
        .execute(
            () -> {
              Outcome outcome = call.send(url, headers, json, keptWith);
              loop.execute(() -> call.finish(outcome));
            });
    return call::cancel;
  }

  // The exceptions' own messages may quote the URL or the answer.
  private static Outcome describe(Exception failure) {
    if (failure instanceof HttpRetryException needsLogin) {
      return Outcome.answered(needsLogin.responseCode(), "", 0);
    } else if (failure instanceof SocketTimeoutException) {
      return TIMED_OUT;
    } else if (failure instanceof ConnectException) {
      return Outcome.failed("nothing answers there");
    } else if (failure instanceof UnknownHostException) {
      return Outcome.failed("its host name is unknown");
    }
    return Outcome.failed(
        failure instanceof SSLException
            ? "TLS failed; check its certificate"
            : "the connection broke with a " + failure.getClass().getSimpleName());
  }

  private static Outcome read(HttpURLConnection http, @Nullable String keptWith)
      throws IOException {
    int status = http.getResponseCode();
    if (status < 0) {
      return Outcome.failed("what answers there does not speak HTTP");
    }
    try (InputStream body = status < 400 ? http.getInputStream() : http.getErrorStream()) {
      boolean kept = body != null && keptWith != null && http.getHeaderField(keptWith) != null;
      return Outcome.answered(
          status,
          body != null && kept ? new String(body.readAllBytes(), UTF_8) : "",
          retryAfter(http));
    }
  }

  // It is either seconds or a date.
  private static long retryAfter(HttpURLConnection http) {
    long seconds = http.getHeaderFieldInt("Retry-After", -1);
    return seconds >= 0
        ? seconds * 1000
        : Math.max(0, http.getHeaderFieldDate("Retry-After", 0) - System.currentTimeMillis());
  }

  private final class Call {
    private final Consumer<Outcome> onOutcome;
    private final int timeoutMillis;
    private final Runnable cancelTimeout;
    private volatile @Nullable HttpURLConnection unfinished;
    private boolean over;

    Call(Consumer<Outcome> onOutcome, int timeoutMillis) {
      this.onOutcome = onOutcome;
      this.timeoutMillis = timeoutMillis;
      // The connection's own timeouts start again with every byte.
      this.cancelTimeout = loop.schedule(timeoutMillis, () -> finish(TIMED_OUT));
    }

    Outcome send(
        RemoteUrl url, Map<String, String> headers, byte[] json, @Nullable String keptWith) {
      try {
        HttpURLConnection http = url.open();
        unfinished = http;
        http.setInstanceFollowRedirects(false);
        http.setConnectTimeout(timeoutMillis);
        http.setReadTimeout(timeoutMillis);
        http.setRequestProperty("Accept", "*/*");
        http.setRequestProperty("Content-Type", "application/json");
        http.setRequestProperty("User-Agent", "DOMBridge");
        headers.forEach(http::setRequestProperty);
        http.setDoOutput(true);
        // Also stops it from posting a second time by itself.
        http.setFixedLengthStreamingMode(json.length);
        try (OutputStream out = http.getOutputStream()) {
          out.write(json);
        }
        return read(http, keptWith);
      } catch (IOException | RuntimeException e) {
        return describe(e);
      } finally {
        unfinished = null;
      }
    }

    void finish(Outcome outcome) {
      if (!over) {
        cancel();
        onOutcome.accept(outcome);
      }
    }

    void cancel() {
      over = true;
      cancelTimeout.run();
      HttpURLConnection http = unfinished;
      if (http != null) {
        WorkerPool.reserved().execute(http::disconnect);
      }
    }
  }
}
