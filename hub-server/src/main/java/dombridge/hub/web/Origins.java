package dombridge.hub.web;

import dombridge.hub.runtime.Hints;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Request;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Which pages may use the hub: its own, and those of {@code --allow-origin}. Thread-safe.
 *
 * <p>The {@code X-Forwarded-} headers are believed, since a page cannot set them on an upgrade, nor
 * on a request to another site without a preflight that this class refuses.
 */
public final class Origins {
  private static final String ANY = "*";

  private final Set<String> allowed = new HashSet<>();
  private final Hints refused =
      new Hints(
          LoggerFactory.getLogger(Origins.class),
          "Refused a page from {}. If it is yours, start the hub with --allow-origin and that"
              + " origin; behind a proxy, pass on the Host and X-Forwarded-Proto headers.");

  /**
   * Makes the rule.
   *
   * @throws IllegalArgumentException if one of them is not an origin
   */
  public Origins(List<String> origins) {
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

  /** Tells whether the request has no origin or an admitted one; a refusal logs a hint. */
  public boolean admit(Request request) {
    String origin = request.getHeaders().get(HttpHeader.ORIGIN);
    if (origin == null || allowed.contains(ANY)) {
      return true;
    }
    String normal = normalize(origin);
    if (normal != null && (allowed.contains(normal) || normal.equals(ownOrigin(request)))) {
      return true;
    }
    refused.give(origin);
    return false;
  }

  /** Tells whether the browser sent this request over TLS, to the hub or to a proxy before it. */
  public static boolean isSecure(Request request) {
    String forwarded = forwarded(request, HttpHeader.X_FORWARDED_PROTO);
    return request.isSecure()
        || "https".equalsIgnoreCase(forwarded)
        || "wss".equalsIgnoreCase(forwarded);
  }

  private static @Nullable String ownOrigin(Request request) {
    String host = forwarded(request, HttpHeader.X_FORWARDED_HOST);
    return normalize(
        (isSecure(request) ? "https://" : "http://")
            + (host == null ? request.getHttpURI().getAuthority() : host));
  }

  private static @Nullable String forwarded(Request request, HttpHeader header) {
    List<String> hops = request.getHeaders().getCSV(header, false);
    return hops.isEmpty() ? null : hops.get(0);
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
