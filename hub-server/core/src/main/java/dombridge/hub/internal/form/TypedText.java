package dombridge.hub.internal.form;

import dombridge.hub.internal.util.PercentEncoding;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads text as the person who typed or pasted it sees it. */
final class TypedText {
  // Hyphens, dashes, minus signs, and what the minus key gives in Japanese input.
  private static final String DASHES = "\u2010\u2011\u2012\u2013\u2212\ufe63\u30fc";
  private static final int FULL_WIDTH_OFFSET = 0xff01 - '!';
  private static final Pattern LONE_PERCENT = Pattern.compile("%(?!\\p{XDigit}{2})");

  // The start is left as it is, since a host is not ours to guess at.
  private static final Pattern URL =
      Pattern.compile(
          "(?s)(?<start>(?:[a-zA-Z][a-zA-Z0-9+.-]*+:|(?=[/?#]))(?://[^/?#]*+)?+)"
              + "(?<rest>[^#]*+)(?:#(?<fragment>.*))?");

  private TypedText() {}

  /** Removes spaces of every kind, and invisible marks, from both ends. */
  static String strip(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isBlank(text.charAt(start))) {
      start++;
    }
    while (start < end && isBlank(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  /**
   * Drops invisible marks, and writes digits, signs and spaces in ASCII. Unicode's NFKC would leave
   * Arabic digits, and turn 10² into 102.
   */
  static String toAscii(String text) {
    var ascii = new StringBuilder(text.length());
    text.codePoints()
        .filter(c -> !isInvisible(c))
        .map(TypedText::toAscii)
        .forEach(ascii::appendCodePoint);
    return ascii.toString();
  }

  private static int toAscii(int c) {
    if (Character.isDigit(c)) {
      return '0' + Character.digit(c, 10);
    }
    if (c >= 0xff01 && c <= 0xff5e) {
      return c - FULL_WIDTH_OFFSET;
    }
    if (DASHES.indexOf(c) >= 0) {
      return '-';
    }
    return switch (c) {
      case 0x66b -> '.'; // The Arabic decimal separator.
      case 0x66c, 0x2019 -> '\''; // The Arabic thousands separator, and the Swiss one.
      default -> Character.isSpaceChar(c) ? ' ' : c;
    };
  }

  /**
   * Reads a URL, and percent-encodes what a browser accepts in one but {@link URI} does not.
   *
   * @throws IllegalArgumentException if it is no URL even so
   */
  static URI uri(String text) {
    try {
      return new URI(text);
    } catch (URISyntaxException e) {
      Matcher url = URL.matcher(text);
      if (!url.matches()) {
        throw new IllegalArgumentException(e);
      }
      String fragment = url.group("fragment");
      return URI.create(
          url.group("start")
              + encode(url.group("rest"))
              + (fragment == null ? "" : '#' + encode(fragment)));
    }
  }

  private static String encode(String part) {
    return PercentEncoding.encode(
        LONE_PERCENT.matcher(part).replaceAll("%25"), PercentEncoding.IN_SEGMENT + ";/?%");
  }

  private static boolean isBlank(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || isInvisible(c);
  }

  /** These are zero-width spaces and joiners, the soft hyphen, the BOM and bidi marks. */
  private static boolean isInvisible(int c) {
    return Character.getType(c) == Character.FORMAT;
  }
}
