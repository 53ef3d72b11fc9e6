package dombridge.hub.internal.html;

import dombridge.hub.internal.util.PercentEncoding;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The rules for attributes that hold a URL. */
final class Urls {
  // The last two are legal in a path and in a query, and keep mailto: addresses and ports whole.
  private static final String KEPT = "-._*@:";
  private static final Pattern PHONE_NUMBER =
      Pattern.compile("(?i)(tel|sms|fax|callto|sips?|facetime(-audio)?):[^?&#]*");

  private Urls() {}

  /** Tells whether a URL that starts like this is relative or http(s), whatever follows. */
  static boolean isSafeStart(String url) {
    return url.startsWith("/") || url.startsWith("https://") || url.startsWith("http://");
  }

  /** Tells whether what follows this text is a part of a URL rather than its start. */
  static boolean hasDelimiter(String literal) {
    return literal.chars().anyMatch(c -> ":/?#&=".indexOf(c) >= 0);
  }

  /** Tells whether a slot after this text of the template is in the path. */
  static boolean isInPath(String before) {
    return before.indexOf('?') < 0 && before.indexOf('#') < 0;
  }

  /** Encodes the argument of a slot that follows this text of the template. */
  static UnaryOperator<String> encoderAfter(String before) {
    // Elsewhere, some readers take a plus for a space.
    String kept = PHONE_NUMBER.matcher(before).matches() ? KEPT + '+' : KEPT;
    return text -> PercentEncoding.encode(text, kept);
  }

  /** Tells whether this text could do what {@link #departures} counts. No encoding prevents it. */
  static boolean mayLeaveSegment(String text) {
    return text.isEmpty() || text.equals(".") || text.equals("..");
  }

  /** Counts the segments that lead elsewhere: "." and "..", and a leading // before a host. */
  static long departures(String url) {
    return Stream.of(url.split("[?#]", 2)[0].split("/", -1))
            .filter(segment -> segment.equals(".") || segment.equals(".."))
            .count()
        + (url.startsWith("//") ? 1 : 0);
  }
}
