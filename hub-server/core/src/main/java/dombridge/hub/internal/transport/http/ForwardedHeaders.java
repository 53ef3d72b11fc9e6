package dombridge.hub.internal.transport.http;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What the proxy nearest to the browser says that it was asked for. A program can forge it all, so
 * it only ever tells the hub's own origin, and never who the client is.
 */
final class ForwardedHeaders {
  private static final Pattern PAIR =
      Pattern.compile("(?<![\\w-])([\\w-]++)=(?:\"([^\"]*+)\"|([^;,\\s]*+))");

  private ForwardedHeaders() {}

  /**
   * Returns the "Proto", "Host" or "Port", or null. An {@code X-Forwarded-} header comes before RFC
   * 7239's {@code Forwarded}, which a proxy that sets the former passes on unread.
   */
  static @Nullable String get(HttpExchange exchange, String what) {
    List<String> hops = exchange.headerItems("X-Forwarded-" + what);
    if (!hops.isEmpty()) {
      return hops.get(0);
    }
    Matcher pair = PAIR.matcher(String.join(",", exchange.headerItems("Forwarded")));
    while (pair.find()) {
      if (pair.group(1).equalsIgnoreCase(what)) {
        return pair.group(2) == null ? pair.group(3) : pair.group(2);
      }
    }
    return null;
  }
}
