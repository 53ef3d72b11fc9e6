package dombridge.wire;

/** Measures and quotes JSON text without parsing it. */
public final class JsonText {
  private static final String HEX = "0123456789abcdef";
  // The characters that JSON has a short escape for, and what follows the backslash of each.
  private static final String SHORT_ESCAPED = "\"\\\n\t\r\b\f";
  private static final String SHORT_ESCAPES = "\"\\ntrbf";
  private static final int ROOM_TO_END = 8;

  private JsonText() {}

  /** Returns the text as a JSON string. */
  public static String quote(String text) {
    return quote(text, new StringBuilder()).toString();
  }

  /** Appends the text as a JSON string. */
  static StringBuilder quote(String text, StringBuilder out) {
    // Markup grows by about a sixteenth, and must not be copied again for that.
    out.ensureCapacity(out.length() + text.length() + text.length() / 8 + ROOM_TO_END);
    out.append('"');
    int copied = 0;
    for (int i; (i = nextToEscape(text, copied)) < text.length(); copied = i + 1) {
      char c = text.charAt(i);
      out.append(text, copied, i).append('\\');
      int shortEscape = SHORT_ESCAPED.indexOf(c);
      if (shortEscape >= 0) {
        out.append(SHORT_ESCAPES.charAt(shortEscape));
      } else {
        out.append('u');
        for (int shift = 12; shift >= 0; shift -= 4) {
          out.append(HEX.charAt((c >> shift) & 15));
        }
      }
    }
    return out.append(text, copied, text.length()).append('"');
  }

  private static int nextToEscape(String text, int from) {
    for (int i = from; i < text.length(); i++) {
      if (needsEscape(text.charAt(i))) {
        return i;
      }
    }
    return text.length();
  }

  // A surrogate without its partner would not survive UTF-8.
  private static boolean needsEscape(char c) {
    return c == '"' || c == '\\' || c < ' ' || isSurrogate(c);
  }

  /** Returns the bytes in UTF-8 of what {@link #quote} would write, without writing it. */
  public static int quotedLength(String text) {
    int bytes = text.length() + 2;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (needsEscape(c)) {
        bytes += c == '"' || SHORT_ESCAPED.indexOf(c) >= 0 ? 1 : 5;
      } else if (c >= 0x80) {
        bytes += c < 0x800 ? 1 : 2;
      }
    }
    return bytes;
  }

  /** Returns the number of bytes the text takes in UTF-8. */
  public static int utf8Length(String text) {
    int bytes = text.length();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= 0x80) {
        bytes += c < 0x800 || isSurrogate(c) ? 1 : 2;
      }
    }
    return bytes;
  }

  /** Tells whether arrays and objects in valid JSON nest deeper than the protocol allows. */
  public static boolean isTooDeep(String json) {
    // Counting brackets is far quicker than following strings, and settles nearly every case.
    return !json.startsWith("\"")
        && count(json, '[') + count(json, '{') > Protocol.MAX_NESTING
        && depth(json) > Protocol.MAX_NESTING;
  }

  private static int count(String json, char bracket) {
    int count = 0;
    for (int at = -1;
        count <= Protocol.MAX_NESTING && (at = json.indexOf(bracket, at + 1)) >= 0; ) {
      count++;
    }
    return count;
  }

  private static int depth(String json) {
    int depth = 0;
    int deepest = 0;
    for (int i = 0; i < json.length(); i++) {
      char c = json.charAt(i);
      if (c == '"') {
        while (++i < json.length() && (c = json.charAt(i)) != '"') {
          if (c == '\\') {
            i++;
          }
        }
      } else if (c == '[' || c == '{') {
        deepest = Math.max(deepest, ++depth);
      } else if (c == ']' || c == '}') {
        depth--;
      }
    }
    return deepest;
  }

  private static boolean isSurrogate(char c) {
    return c >= 0xd800 && c <= 0xdfff;
  }
}
