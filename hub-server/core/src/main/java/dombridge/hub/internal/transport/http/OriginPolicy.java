package dombridge.hub.internal.transport.http;

import static java.util.Objects.requireNonNullElse;

import dombridge.hub.internal.util.WarnOnceLog;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Which pages may use the hub: its own, and those of {@code --allow-origin}. Thread-safe.
 *
 * <p>{@link ForwardedHeaders} are believed, since a page cannot set them on an upgrade, nor on a
 * request to another site without a preflight that this class refuses.
 */
public final class OriginPolicy {
  private static final String ANY = "*";

  private final Set<String> allowed = new HashSet<>();
  private final WarnOnceLog refused =
      new WarnOnceLog(
          LoggerFactory.getLogger(OriginPolicy.class),
          "Refused a page from {}. If it is yours, start the hub with --allow-origin and that"
              + " origin; behind a proxy, pass on the Host and X-Forwarded-Proto headers.");

  /**
   * Makes the rule.
   *
   * @throws IllegalArgumentException if one of them is not an origin
   */
  public OriginPolicy(List<String> origins) {
    for (String origin : origins) {
      String normal = origin.equals(ANY) ? ANY : normalize(origin);
      if (normal == null) {
        throw new IllegalArgumentException(
            "\""
                + origin
                + "\" is not an origin; write it like https://example.com, with no path.");
      }
      allowed.add(normal);
    }
  }

  /** Tells whether a page of this origin may make the request. A refusal is logged once. */
  public boolean admits(String origin, HttpExchange exchange) {
    if (allowed.contains(ANY)) {
      return true;
    }
    String normal = normalize(origin);
    if (normal != null
        && (allowed.contains(normal) || ownOrigins(exchange).anyMatch(normal::equals))) {
      return true;
    }
    refused.warn(origin);
    return false;
  }

  /** Returns the origins that it admits, the hub's own first; or null if it admits any. */
  public @Nullable List<String> originsOf(HttpExchange exchange) {
    return allowed.contains(ANY)
        ? null
        : Stream.concat(ownOrigins(exchange), allowed.stream()).toList();
  }

  /** Lets a page of an origin that was admitted read the response, and be given a cookie. */
  public static void letOriginRead(HttpExchange exchange) {
    String origin = exchange.header("Origin");
    if (origin != null) {
      exchange.addHeader("Access-Control-Allow-Origin", origin);
      exchange.addHeader("Access-Control-Allow-Credentials", "true");
    }
  }

  /** Tells whether the browser sent this request over TLS, to the hub or to a proxy before it. */
  public static boolean isSecure(HttpExchange exchange) {
    String scheme = ForwardedHeaders.get(exchange, "Proto");
    return exchange.isSecure() || (scheme != null && scheme.matches("(?i)https|wss"));
  }

  /** Tells whether the request comes from a page on another host, whatever the ports. */
  public static boolean isFromOtherHost(HttpExchange exchange) {
    String origin = exchange.header("Origin");
    return origin != null && !hostOf(origin).equals(hostOf(ownOrigin(exchange)));
  }

  /** Tells whether the browser called the hub on its own machine, which it counts as secure. */
  public static boolean isLoopback(HttpExchange exchange) {
    return hostOf(ownOrigin(exchange)).matches("(.*\\.)?localhost|127(\\.\\d+){3}|\\[::1]");
  }

  private static String hostOf(@Nullable String origin) {
    return String.valueOf(origin).toLowerCase(Locale.ROOT).replaceAll("^\\w+://|:\\d+$", "");
  }

  // With the forwarded port or without, since a proxy behind another often names its own.
  private static Stream<String> ownOrigins(HttpExchange exchange) {
    String host = ownHost(exchange);
    String port = ForwardedHeaders.get(exchange, "Port");
    return (port == null ? Stream.of(host) : Stream.of(host, hostOf(host) + ':' + port))
        .map(each -> originAt(each, exchange))
        .filter(Objects::nonNull);
  }

  private static @Nullable String ownOrigin(HttpExchange exchange) {
    return originAt(ownHost(exchange), exchange);
  }

  private static String ownHost(HttpExchange exchange) {
    return requireNonNullElse(ForwardedHeaders.get(exchange, "Host"), exchange.authority());
  }

  private static @Nullable String originAt(String host, HttpExchange exchange) {
    return normalize((isSecure(exchange) ? "https://" : "http://") + host);
  }

  private static @Nullable String normalize(String origin) {
    try {
      URI uri = new URI(origin.toLowerCase(Locale.ROOT).replaceFirst("/$", ""));
      String bare = uri.getScheme() + "://" + uri.getRawAuthority();
      return bare.equals(uri.toString()) && !bare.contains("*")
          ? bare.replaceFirst("^(http://.*):80$|^(https://.*):443$", "$1$2")
          : null;
    } catch (URISyntaxException e) {
      return null;
    }
  }
}
