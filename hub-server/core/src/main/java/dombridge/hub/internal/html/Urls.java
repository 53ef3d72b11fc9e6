package dombridge.hub.internal.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;

/** The rules for attributes that hold a URL. */
final class Urls {
  private Urls() {}

  /** Tells whether a URL that starts like this is relative or http(s), whatever follows. */
  static boolean isSafeStart(String url) {
    return url.startsWith("/") || url.startsWith("https://") || url.startsWith("http://");
  }

  /** Tells whether what follows this text is a part of a URL rather than its start. */
  static boolean hasDelimiter(String literal) {
    return literal.chars().anyMatch(c -> ":/?#&=".indexOf(c) >= 0);
  }

  static String encodeComponent(String text) {
    // A plus means a space only in a query. The other two are legal in a path and in a query, and
    // keep mailto: addresses and ports whole.
    return URLEncoder.encode(text, UTF_8)
        .replace("+", "%20")
        .replace("%40", "@")
        .replace("%3A", ":");
  }
}
