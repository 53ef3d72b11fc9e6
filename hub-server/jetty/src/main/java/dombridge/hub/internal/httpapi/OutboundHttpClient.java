package dombridge.hub.internal.httpapi;

import static java.nio.charset.StandardCharsets.UTF_8;

import dombridge.hub.internal.util.Loop;
import dombridge.hub.internal.util.WorkerPool;
import java.net.ConnectException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import javax.net.ssl.SSLException;
import org.eclipse.jetty.http.HttpStatus;
import org.jspecify.annotations.Nullable;

/** Makes the hub's own HTTP calls, from the loop and without blocking it. Follows no redirect. */
final class OutboundHttpClient {
  /**
   * How a call ended.
   *
   * @param status 0 if no answer came
   * @param problem why it failed, in words that are safe to log, or null if it did not
   */
  record Outcome(int status, String body, @Nullable String problem) {}

  private final Loop loop;
  private @Nullable CompletableFuture<HttpClient> client;

  OutboundHttpClient(Loop loop) {
    this.loop = loop;
  }

  /**
   * Posts JSON, and returns what cancels the call. The answer's body is kept only if it comes with
   * the header {@code keptWith}, since any other server's could be endless.
   */
  Runnable post(
      HttpRequest.Builder request,
      byte[] json,
      @Nullable String keptWith,
      int timeoutMillis,
      Consumer<Outcome> onOutcome) {
    if (client == null) {
      // Building one loads the trusted certificates, which takes too long for the loop.
      client =
          CompletableFuture.supplyAsync(
              HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1)::build,
              WorkerPool.executor());
    }
    request
        .header("Content-Type", "application/json")
        .header("User-Agent", "DOMBridge")
        .POST(HttpRequest.BodyPublishers.ofByteArray(json));
    var pending = new Call(keptWith, onOutcome);
    var unused = client.thenAcceptAsync(http -> pending.start(http, request, timeoutMillis), loop);
    return pending::cancel;
  }

  // The exceptions' own messages may quote the URL or the answer.
  private static String describe(Throwable failure) {
    Throwable cause = failure instanceof CompletionException ? failure.getCause() : failure;
    if (cause instanceof ConnectException) {
      return "nothing answers there";
    }
    return cause instanceof SSLException
        ? "TLS failed; check its certificate"
        : "the connection broke";
  }

  private final class Call {
    private final @Nullable String keptWith;
    private final Consumer<Outcome> onOutcome;
    private @Nullable CompletableFuture<HttpResponse<String>> call;
    private Runnable cancelTimeout = () -> {};
    private volatile int status;
    private boolean over;

    Call(@Nullable String keptWith, Consumer<Outcome> onOutcome) {
      this.keptWith = keptWith;
      this.onOutcome = onOutcome;
    }

    void start(HttpClient http, HttpRequest.Builder request, int timeoutMillis) {
      if (over) {
        return;
      }
      // The client's own timeout stops counting at the headers.
      cancelTimeout = loop.schedule(timeoutMillis, () -> finish("", "it did not answer in time"));
      call = http.sendAsync(request.build(), this::readBody);
      var unused =
          call.whenCompleteAsync(
              (answer, failure) ->
                  finish(
                      failure == null ? answer.body() : "",
                      failure == null ? null : describe(failure)),
              loop);
    }

    void cancel() {
      over = true;
      cancelTimeout.run();
      if (call != null) {
        call.cancel(true);
      }
    }

    private HttpResponse.BodySubscriber<String> readBody(HttpResponse.ResponseInfo answer) {
      status = answer.statusCode();
      return keptWith != null && answer.headers().firstValue(keptWith).isPresent()
          ? HttpResponse.BodySubscribers.ofString(UTF_8)
          : HttpResponse.BodySubscribers.replacing("");
    }

    private void finish(String body, @Nullable String fault) {
      if (!over) {
        cancel();
        boolean refused = status != 0 && !HttpStatus.isSuccess(status);
        onOutcome.accept(new Outcome(status, body, refused ? "it answered HTTP " + status : fault));
      }
    }
  }
}
