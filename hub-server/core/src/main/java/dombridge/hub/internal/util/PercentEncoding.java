package dombridge.hub.internal.util;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;

/** Writes text into a URL. URLEncoder is for forms alone, and cannot be told what to keep. */
public final class PercentEncoding {
  /** The punctuation that a segment of a path may hold. To servers, a semicolon ends its name. */
  public static final String IN_SEGMENT = "-._~!$&'()*+,=:@";

  private static final HexFormat HEX = HexFormat.of().withUpperCase();

  private PercentEncoding() {}

  /** Encodes everything as UTF-8, but for ASCII letters, digits and the {@code kept} characters. */
  public static String encode(String text, String kept) {
    var encoded = new StringBuilder(text.length());
    for (byte b : text.getBytes(UTF_8)) {
      if (b > 0 && (Character.isLetterOrDigit(b) || kept.indexOf(b) >= 0)) {
        encoded.append((char) b);
      } else {
        HEX.toHexDigits(encoded.append('%'), b);
      }
    }
    return encoded.toString();
  }
}
