package dombridge.markup;

/**
 * Which attribute values and destinations would run a script.
 *
 * <p>Attributes have two rules. The Java API refuses all that {@link #mayRunScript}. A page refuses
 * only what {@link #runsScript}, since a module in another language may send it a harmless {@code
 * data:} URL.
 */
public final class ScriptUrls {
  private static final int NO_MATCH = -1;

  /** In a class of their own, so that bridge.js does not get what only the server uses. */
  private static final class Lists {
    static final String[] URL_ATTRIBUTES = {
      "action",
      "background",
      "cite",
      "data",
      "formaction",
      "href",
      "imagesrcset",
      "longdesc",
      "manifest",
      "ping",
      "poster",
      "src",
      "srcset"
    };
    static final String[] INERT_IMAGES = {"png", "jpeg", "gif", "webp", "avif"};
    static final String[] SCHEME_REFERENCES = {"&#", "&colon;", "&tab;", "&newline;"};
  }

  private ScriptUrls() {}

  /** The page's rule: tells whether the value is code, or a {@code javascript:} URL. */
  public static boolean runsScript(String attributeName, String value) {
    String name = lowerCase(attributeName);
    // By the ending, since a library may follow its own data-href or data-src.
    boolean isFollowed =
        name.endsWith("href")
            || name.endsWith("src")
            || name.endsWith("action")
            || name.endsWith("data");
    return (holdsCode(name) && !value.isEmpty()) || (isFollowed && has(value, 0, "javascript:"));
  }

  /**
   * The server's rule: tells whether the attribute holds code, or a URL that could run a script in
   * some element or browser, even once it has been written into markup.
   */
  public static boolean mayRunScript(String attributeName, String value) {
    String name = lowerCase(attributeName);
    return holdsCode(name)
        || (holdsUrl(name)
            && (has(value, 0, "javascript:")
                || has(value, 0, "vbscript:")
                || (has(value, 0, "data:") && !isInertImage(value))
                || hasReferenceInScheme(value)));
  }

  /** Tells whether a page may be sent to this URL, which it may if that is relative or http(s). */
  public static boolean isDestination(String url) {
    return has(url, 0, "http:") || has(url, 0, "https:") || !hasScheme(url);
  }

  /** Tells whether any value of this attribute is code. */
  public static boolean holdsCode(String lowerCaseName) {
    return lowerCaseName.startsWith("on") || lowerCaseName.equals("srcdoc");
  }

  /** Tells whether a browser reads this attribute as a URL. */
  public static boolean holdsUrl(String lowerCaseName) {
    for (String each : Lists.URL_ATTRIBUTES) {
      if (each.equals(lowerCaseName)) {
        return true;
      }
    }
    return lowerCaseName.endsWith(":href");
  }

  private static boolean isInertImage(String url) {
    for (String type : Lists.INERT_IMAGES) {
      int end = match(url, match(url, 0, "data:image/"), type);
      if (has(url, end, ";") || has(url, end, ",")) {
        return true;
      }
    }
    return false;
  }

  // A character reference within the scheme could spell anything.
  private static boolean hasReferenceInScheme(String url) {
    int at = skip(url, 0);
    while (at < url.length() && isLetter(url.charAt(at))) {
      at = skip(url, at + 1);
    }
    for (String reference : Lists.SCHEME_REFERENCES) {
      if (has(url, at, reference)) {
        return true;
      }
    }
    return false;
  }

  private static boolean hasScheme(String url) {
    int start = skip(url, 0);
    for (int at = start; at < url.length(); ) {
      char c = url.charAt(at);
      if (!isLetter(c) && (at == start || "0123456789+.-".indexOf(c) < 0)) {
        return c == ':' && at > start;
      }
      // To a browser, "notes 10:30.txt" is relative.
      at = url.startsWith(" ", at + 1) ? at + 1 : skip(url, at + 1);
    }
    return false;
  }

  private static boolean has(String url, int from, String lowerCaseText) {
    return match(url, from, lowerCaseText) != NO_MATCH;
  }

  /** Returns where the text ends, if the URL goes on with it in either case. */
  private static int match(String url, int from, String lowerCaseText) {
    int at = from;
    for (int i = 0; i < lowerCaseText.length() && at != NO_MATCH; i++) {
      at = skip(url, at);
      boolean fits = at < url.length() && lowerCase(url.charAt(at)) == lowerCaseText.charAt(i);
      at = fits ? at + 1 : NO_MATCH;
    }
    return at;
  }

  /** Passes what a browser skips in a URL, and what escaping turns into a space that it skips. */
  private static int skip(String url, int from) {
    int at = from;
    while (at < url.length()) {
      int c = url.codePointAt(at);
      boolean isControl = c <= ' ' || (c >= 0x7f && c <= 0x9f);
      boolean isLoneSurrogate = c >= 0xd800 && c <= 0xdfff;
      boolean isNoncharacter = (c >= 0xfdd0 && c <= 0xfdef) || (c & 0xfffe) == 0xfffe;
      if (!isControl && !isLoneSurrogate && !isNoncharacter) {
        break;
      }
      at += c > 0xffff ? 2 : 1;
    }
    return at;
  }

  private static boolean isLetter(char c) {
    return lowerCase(c) >= 'a' && lowerCase(c) <= 'z';
  }

  private static char lowerCase(char c) {
    return c >= 'A' && c <= 'Z' ? (char) (c - 'A' + 'a') : c;
  }

  private static String lowerCase(String name) {
    char[] letters = new char[name.length()];
    for (int i = 0; i < letters.length; i++) {
      letters[i] = lowerCase(name.charAt(i));
    }
    return new String(letters);
  }
}
