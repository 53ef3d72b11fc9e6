package dombridge.hub.internal.transport.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import dombridge.hub.internal.transport.http.Gzip;
import dombridge.hub.internal.transport.http.HttpExchange;
import dombridge.hub.internal.transport.http.OriginPolicy;
import java.nio.ByteBuffer;
import java.util.zip.Deflater;
import org.jspecify.annotations.Nullable;

/**
 * Sends a first paint, compressed where that is safe from BREACH. In that attack another site has a
 * browser load a page that repeats a guess, and the response's length tells whether a secret in the
 * page matches it.
 */
final class FirstPaintBody {
  private static final int SMALLEST_COMPRESSED_BYTES = 1024;

  private final HttpExchange exchange;
  private final boolean compresses;

  FirstPaintBody(HttpExchange exchange, @Nullable String user) {
    this.exchange = exchange;
    this.compresses =
        Gzip.isAcceptedBy(exchange)
            && !exchange.isBodyFiltered()
            && !(hasCredentials(exchange, user) && mayBeProbe(exchange));
  }

  /** Sends a document that holds this token. Not for the loop. */
  void send(String document, String token) {
    byte[] body = document.getBytes(UTF_8);
    exchange.addHeader("Dombridge-View", "true");
    exchange.addHeader("Vary", "Accept-Encoding");
    if (compresses && body.length >= SMALLEST_COMPRESSED_BYTES) {
      String throughToken = document.substring(0, document.indexOf(token) + token.length());
      body = Gzip.compress(body, throughToken.getBytes(UTF_8).length, Deflater.DEFAULT_COMPRESSION);
      exchange.addHeader("Content-Encoding", "gzip");
    }
    exchange.sendUncached(200, "text/html;charset=utf-8", ByteBuffer.wrap(body));
  }

  /** Without any, the page holds nothing that an attacker could not fetch. */
  private static boolean hasCredentials(HttpExchange exchange, @Nullable String user) {
    return user != null
        || exchange.header("Cookie") != null
        || exchange.header("Authorization") != null;
  }

  // Browsers say who asked only over TLS. Without TLS, whoever sees the length sees the page.
  private static boolean mayBeProbe(HttpExchange exchange) {
    String site = exchange.header("Sec-Fetch-Site");
    return site == null
        ? OriginPolicy.isSecure(exchange)
        : !site.equals("same-origin") && !site.equals("none");
  }
}
