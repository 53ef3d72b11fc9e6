package dombridge.hub.internal.transport.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dombridge.hub.internal.connection.HostRequest;
import dombridge.hub.internal.routing.Caller;
import dombridge.hub.internal.routing.Failure;
import dombridge.hub.internal.routing.RefusalException;
import dombridge.hub.internal.util.FairShares;
import java.net.InetAddress;
import java.net.SocketAddress;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * One HTTP request and its one response, which may be sent from any thread. A web server implements
 * the abstract methods, and routes see nothing else of it.
 */
public abstract class HttpExchange implements Caller {
  /** A header or a cookie. */
  public record NameValue(String name, String value) {}

  public static final String PLAIN_TEXT = "text/plain;charset=utf-8";

  private final AtomicBoolean answered = new AtomicBoolean();
  private final Consumer<String> countRefusal;
  private volatile @Nullable Consumer<String> temporaryErrors;

  /** {@code countRefusal} is given the code of each refusal. */
  protected HttpExchange(Consumer<String> countRefusal) {
    this.countRefusal = countRefusal;
  }

  /** Returns the request's method. */
  public abstract String method();

  /** Returns the request's path as routes know it, in which escapes may remain. */
  public abstract String path();

  /** Returns what follows the {@code ?} of the request's address, as it was sent. */
  public abstract String query();

  /**
   * Returns the path that views' routes are below, and the hub's own too. It is "/" at the root.
   */
  public abstract String mountPath();

  /** Returns the host and port that the request was sent to. */
  public abstract String authority();

  /** Tells whether the request reached this server over TLS. */
  public abstract boolean isSecure();

  /** Returns the request's headers, in the order sent. */
  public abstract List<NameValue> headers();

  /** Returns the first value of a request header, or null. */
  public abstract @Nullable String header(String name);

  /** Returns the address of the client, or of the proxy before the hub. */
  protected abstract @Nullable SocketAddress remoteAddress();

  /** Returns the values of a query parameter. */
  public abstract List<String> parameters(String name);

  /** Adds a header to the response. */
  public abstract void addHeader(String name, String value);

  /** Returns the web server's threads, for work that is too slow for the loop. */
  public abstract Executor executor();

  /** Runs the task once the response has been written, or has failed. */
  public abstract void whenDone(Runnable task);

  /**
   * Upgrades to a WebSocket without compression, or returns false if the request asks for none.
   * {@code accept} runs before the response is sent, so it may add headers.
   */
  public abstract boolean upgrade(Function<MessageChannel, MessageChannel.Listener> accept);

  /**
   * Reads the next piece of the request's body, which is null at its end. The piece is the caller's
   * to keep. It does not block, and is not called again before the result has completed.
   */
  public abstract CompletableFuture<@Nullable ByteBuffer> read();

  /** Writes part of a 200 response without blocking, with no limit on the time between parts. */
  protected abstract CompletableFuture<Void> writePart(ByteBuffer part, boolean last);

  /** Writes the whole response without blocking. */
  protected abstract void write(int status, ByteBuffer body);

  /** Leaves the response to the web server's error handling, or cuts one that has begun. */
  protected abstract void writeFailure(Throwable cause);

  /** Returns what the application that hosts the hub knows of this request, if there is one. */
  public @Nullable HostRequest host() {
    return null;
  }

  /** Tells whether the hosting application may read or change the body, and so needs it plain. */
  public boolean isBodyFiltered() {
    return false;
  }

  /** Returns the items of a comma-separated request header. */
  public List<String> headerItems(String name) {
    return headers().stream()
        .filter(header -> header.name.equalsIgnoreCase(name))
        .flatMap(header -> Stream.of(header.value.split(",", -1)))
        .map(String::strip)
        .filter(item -> !item.isEmpty())
        .toList();
  }

  /** Returns what the limits for each address count this request under. */
  public InetAddress clientAddress() {
    return FairShares.addressOf(remoteAddress());
  }

  /** Returns {@link #clientAddress} as text. */
  public String clientIp() {
    return clientAddress().getHostAddress();
  }

  /** Returns the request's cookies. Other applications' need not be well-formed. */
  public List<NameValue> cookies() {
    return headers().stream()
        .filter(header -> header.name.equalsIgnoreCase("Cookie"))
        .flatMap(header -> Stream.of(header.value.split(";", -1)))
        .map(cookie -> cookie.split("=", 2))
        .filter(sides -> sides.length == 2)
        .map(sides -> new NameValue(sides[0].strip(), unquote(sides[1].strip())))
        .toList();
  }

  /** Has this answer, given the error object, in place of a status that means "try later". */
  public void onTemporaryError(Consumer<String> answer) {
    temporaryErrors = answer;
  }

  /** Runs one step of the work, and answers for it if it throws. */
  public void attempt(Runnable step) {
    try {
      step.run();
    } catch (RefusalException refusal) {
      refuse(refusal);
    } catch (RuntimeException bug) {
      LoggerFactory.getLogger(HttpExchange.class).error("An HTTP request failed", bug);
      abort(bug);
    }
  }

  @Override
  public void succeed(@Nullable String dataJson) {
    sendJson(200, requireNonNullElse(dataJson, "null"));
  }

  // The router has counted it.
  @Override
  public void fail(Failure failure) {
    sendError(new RefusalException(failure));
  }

  /** Answers with an error object, and counts the refusal. */
  public void refuse(RefusalException refusal) {
    countRefusal.accept(refusal.failure().code());
    sendError(refusal);
  }

  /** Answers with JSON. */
  public void sendJson(int status, @Nullable String json) {
    // Windows PowerShell reads Latin-1 unless it is told otherwise.
    sendText(status, "application/json;charset=utf-8", json + "\n");
  }

  /** Answers a person with one line. A server's own error page would repeat the request's URL. */
  public void sendLine(int status, String line) {
    sendText(status, PLAIN_TEXT, line + "\n");
  }

  /** Answers 405. The first of the allowed methods is the one to suggest. */
  public void refuseMethod(String... allowed) {
    addHeader("Allow", String.join(", ", allowed));
    sendLine(405, "Use " + allowed[0] + ".");
  }

  /** Answers with text that must not be cached. */
  public void sendText(int status, String contentType, String text) {
    sendUncached(status, contentType, ByteBuffer.wrap(text.getBytes(UTF_8)));
  }

  /** Answers with a body that must not be cached. */
  public void sendUncached(int status, String contentType, ByteBuffer body) {
    if (answered.compareAndSet(false, true)) {
      addHeader("Content-Type", contentType);
      addHeader("Cache-Control", "no-store");
      addHeader("X-Content-Type-Options", "nosniff");
      write(status, body);
    }
  }

  /** Answers with the headers added so far, and this body. */
  public void send(int status, ByteBuffer body) {
    if (answered.compareAndSet(false, true)) {
      write(status, body);
    }
  }

  /**
   * Sends the next part of a 200 response, after the one before has completed. The result fails if
   * the client has gone. Either the last part or {@link #abort} must follow.
   */
  public CompletableFuture<Void> stream(ByteBuffer part, boolean last) {
    boolean tooLate = last ? answered.getAndSet(true) : answered.get();
    return tooLate
        ? CompletableFuture.failedFuture(new IllegalStateException("The response has ended."))
        : writePart(part, last);
  }

  /** Gives up on the request. */
  public void abort(Throwable cause) {
    if (answered.compareAndSet(false, true)) {
      writeFailure(cause);
    }
  }

  private void sendError(RefusalException refusal) {
    int status = HttpErrors.statusOf(refusal);
    String json = HttpErrors.toJson(refusal.failure());
    Consumer<String> instead = temporaryErrors;
    if (instead != null && (status == 429 || status >= 500)) {
      instead.accept(json);
    } else if (!answered.get()) {
      switch (status) {
        case 401 -> addHeader("WWW-Authenticate", "Bearer");
        case 429, 503 -> addHeader("Retry-After", "1");
        default -> {}
      }
      sendJson(status, json);
    }
  }

  private static String unquote(String value) {
    boolean quoted = value.length() > 1 && value.startsWith("\"") && value.endsWith("\"");
    return quoted ? value.substring(1, value.length() - 1) : value;
  }
}
