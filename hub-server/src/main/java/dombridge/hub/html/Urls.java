package dombridge.hub.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.Set;
import java.util.regex.Pattern;

/** The rules for attributes that hold a URL. */
final class Urls {
  private static final Set<String> ATTRIBUTES =
      Set.of(
          ("action background cite data formaction href imagesrcset longdesc manifest ping poster"
                  + " src srcset")
              .split(" "));

  /** What a browser skips in a URL, and what escaping turns into a space that it would skip. */
  private static final Pattern SKIPPED =
      Pattern.compile("[\\x00-\\x20\\x7f-\\x9f\\p{Cs}\\p{IsNoncharacter_Code_Point}]");

  /** A character reference within the scheme could spell anything, so it counts as a script. */
  private static final Pattern SCRIPT =
      Pattern.compile(
          "javascript:|vbscript:|data:(?!image/(png|jpeg|gif|webp|avif)[;,])"
              + "|[a-z]*&(#|colon;|tab;|newline;)",
          Pattern.CASE_INSENSITIVE);

  private Urls() {}

  static boolean isAttribute(String name) {
    return ATTRIBUTES.contains(name) || name.endsWith(":href");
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

  static boolean mayRunScript(String url) {
    return SCRIPT.matcher(SKIPPED.matcher(url).replaceAll("")).lookingAt();
  }
}
