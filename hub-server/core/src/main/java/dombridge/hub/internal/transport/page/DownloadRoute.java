package dombridge.hub.internal.transport.page;

import dombridge.hub.internal.connection.BrowserSession;
import dombridge.hub.internal.routing.RefusalException;
import dombridge.hub.internal.service.DownloadReader;
import dombridge.hub.internal.transport.TransportContext;
import dombridge.hub.internal.transport.http.HttpExchange;
import dombridge.hub.internal.transport.http.Route;
import dombridge.hub.internal.transport.http.SessionCookie;
import dombridge.hub.internal.util.MemoryBudget;
import dombridge.hub.internal.util.PercentEncoding;
import dombridge.hub.internal.util.Quota;
import dombridge.wire.Codes;
import java.io.EOFException;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;

/** Streams a module's download to the browser that it is meant for. */
public final class DownloadRoute implements Route {
  private static final String PREFIX = "/hub/download/";
  // One part as it was read, as Base64 and as bytes.
  private static final int BYTES_PER_DOWNLOAD = 256 * 1024;
  private static final Pattern MEDIA_TYPE = Pattern.compile("[\\w.+-]+/[\\w.+-]+( *;[ -~]*)?");

  private final TransportContext hub;
  private final Quota memory;

  public DownloadRoute(TransportContext hub) {
    this.hub = hub;
    this.memory = hub.memory().quota(MemoryBudget.Use.STREAMS);
  }

  @Override
  public boolean handle(HttpExchange exchange) {
    if (!exchange.path().startsWith(PREFIX)) {
      return false;
    }
    String ip = exchange.clientIp();
    if (!exchange.method().equals("GET")) {
      exchange.refuseMethod("GET");
    } else if (memory.tryAcquire(ip, BYTES_PER_DOWNLOAD)) {
      exchange.whenDone(() -> memory.release(ip, BYTES_PER_DOWNLOAD));
      open(exchange);
    } else {
      refuse(exchange, Codes.OVERLOADED);
    }
    return true;
  }

  private void open(HttpExchange exchange) {
    BrowserSession session = new SessionCookie(hub.connections().sessions(), exchange).read();
    var reader =
        new DownloadReader(hub.loop(), hub.router(), exchange.path().substring(PREFIX.length()));
    var unused =
        reader
            .open(session == null ? null : session.key())
            .whenCompleteAsync(
                (first, failure) -> {
                  if (failure == null) {
                    addHeaders(exchange, first);
                    send(exchange, reader, first);
                  } else {
                    refuse(
                        exchange,
                        failure.getCause() instanceof RefusalException refusal
                            ? refusal.failure().code()
                            : Codes.LISTENER_FAILED);
                  }
                },
                exchange.executor());
  }

  private static void send(HttpExchange exchange, DownloadReader reader, DownloadReader.Part part) {
    CompletableFuture<Void> sent = exchange.stream(part.bytes(), part.last());
    if (!part.last()) {
      var unused =
          sent.thenCompose(written -> reader.next())
              .whenCompleteAsync(
                  (next, failure) -> {
                    if (failure == null) {
                      send(exchange, reader, next);
                    } else {
                      reader.cancel();
                      exchange.abort(new EOFException("The download was cut short."));
                    }
                  },
                  exchange.executor());
    }
  }

  private static void addHeaders(HttpExchange exchange, DownloadReader.Part first) {
    String name = first.name().isBlank() ? "download" : first.name().replaceAll("\\p{Cc}", " ");
    exchange.addHeader(
        "Content-Disposition",
        "attachment; filename=\"%s\"; filename*=UTF-8''%s"
            .formatted(name.replaceAll("[^\\w .,()+-]", "_"), PercentEncoding.encode(name, "-._")));
    exchange.addHeader(
        "Content-Type",
        MEDIA_TYPE.matcher(first.type()).matches() ? first.type() : "application/octet-stream");
    exchange.addHeader("Cache-Control", "no-store");
    exchange.addHeader("X-Content-Type-Options", "nosniff");
    // The content may be a user's, and must not run if a browser shows it after all.
    exchange.addHeader("Content-Security-Policy", "default-src 'none'");
  }

  private static void refuse(HttpExchange exchange, String code) {
    switch (code) {
      case Codes.NOT_FOUND, Codes.NO_LISTENER ->
          exchange.sendLine(404, "This download is used up, too old, or for another browser.");
      case Codes.LISTENER_FAILED ->
          exchange.sendLine(500, "This download failed; the server's log says why.");
      default -> {
        exchange.addHeader("Retry-After", "1");
        exchange.sendLine(503, "This download is not available now. Try again shortly.");
      }
    }
  }
}
