package dombridge.hub.internal.json;

import dombridge.hub.internal.json.JsonScanner.Field;
import dombridge.wire.Frame;
import dombridge.wire.Protocol;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A checked JSON object, such as a frame, whose values stay text. That is how data crosses the hub
 * with every digit intact and no tree built. Immutable.
 */
public final class JsonObject implements Frame {
  // Far more than any wrapping adds to what was checked, and far less than a stack holds.
  private static final int MAX_WRAPPED_NESTING = 1000;

  private final String source;
  private final @Nullable Field last;

  private JsonObject(String source, @Nullable Field last) {
    this.source = source;
    this.last = last;
  }

  /** Checks and reads one object. Its values may nest {@link Protocol#MAX_NESTING} levels. */
  public static JsonObject parse(String text) throws MalformedJsonException {
    return parse(text, Protocol.MAX_NESTING);
  }

  private static JsonObject parse(String text, int maxNesting) throws MalformedJsonException {
    return new JsonObject(text, JsonScanner.lastFieldOf(text, maxNesting));
  }

  /** Checks one JSON value of any kind, and returns it in compact form. */
  public static String parseValue(String text) throws MalformedJsonException {
    JsonObject wrapped = parse("{\"value\":" + text + "}");
    if (wrapped.keys().size() != 1) {
      throw new MalformedJsonException("Send one JSON value.");
    }
    return Objects.requireNonNull(wrapped.json("value"));
  }

  /**
   * Reads text whose nesting was checked before, and may since have been wrapped. Gives null for
   * anything that is not an object.
   */
  public static @Nullable JsonObject parseOrNull(@Nullable String text) {
    try {
      return text == null ? null : parse(text, MAX_WRAPPED_NESTING);
    } catch (MalformedJsonException e) {
      return null;
    }
  }

  /** Returns the keys, in the order written. */
  public List<String> keys() {
    List<String> keys = new ArrayList<>();
    for (Field field = last; field != null; field = field.previous()) {
      keys.add(unquote(source, field.keyStart(), field.keyEnd()));
    }
    Collections.reverse(keys);
    return keys;
  }

  /** Returns the length of the whole text, in characters. */
  public int length() {
    return source.length();
  }

  /** Returns the value as compact JSON, {@code null} included, or null if the key is absent. */
  @Override
  public @Nullable String json(String key) {
    Field field = find(key);
    if (field == null) {
      return null;
    }
    String json = source.substring(field.start(), field.end());
    return field.spaced() ? compact(json) : json;
  }

  /** Returns the object under this key, or null. */
  public @Nullable JsonObject object(String key) {
    return parseOrNull(json(key));
  }

  @Override
  public @Nullable String text(String key) {
    Field field = find(key);
    if (field == null || firstChar(field) != '"') {
      return null;
    }
    return unquote(source, field.start(), field.end());
  }

  @Override
  public long number(String key) {
    Field field = find(key);
    if (field == null || (firstChar(field) != '-' && !Character.isDigit(firstChar(field)))) {
      return ABSENT;
    }
    try {
      return Long.parseLong(source, field.start(), field.end(), 10);
    } catch (NumberFormatException fractionOrTooLarge) {
      return ABSENT;
    }
  }

  @Override
  public boolean flag(String key) {
    Field field = find(key);
    return field != null && firstChar(field) == 't';
  }

  @Override
  public boolean has(String key) {
    Field field = find(key);
    return field != null && firstChar(field) != 'n';
  }

  // From the end, because the last of a repeated key counts, as in JavaScript.
  private @Nullable Field find(String key) {
    Field field = last;
    while (field != null && !hasKey(field, key)) {
      field = field.previous();
    }
    return field;
  }

  private boolean hasKey(Field field, String key) {
    return field.unescapedKey() != null
        ? key.equals(field.unescapedKey())
        : field.keyEnd() - field.keyStart() == key.length() + 2
            && source.startsWith(key, field.keyStart() + 1);
  }

  private char firstChar(Field field) {
    return source.charAt(field.start());
  }

  /** Returns the text of the checked JSON string that lies there. */
  static String unquote(String json, int start, int end) {
    String inner = json.substring(start + 1, end - 1);
    return inner.indexOf('\\') < 0 ? inner : unescape(inner);
  }

  private static String unescape(String escaped) {
    var text = new StringBuilder(escaped.length());
    for (int i = 0; i < escaped.length(); i++) {
      char c = escaped.charAt(i);
      if (c != '\\') {
        text.append(c);
      } else if (escaped.charAt(++i) == 'u') {
        text.append((char) HexFormat.fromHexDigits(escaped, i + 1, i + 5));
        i += 4;
      } else {
        text.append("\"\\/\b\f\n\r\t".charAt("\"\\/bfnrt".indexOf(escaped.charAt(i))));
      }
    }
    return text.toString();
  }

  // Line breaks between tokens would split a frame, or an event in a stream.
  private static String compact(String json) {
    StringBuilder out = null;
    int copied = 0;
    boolean inString = false;
    for (int i = 0; i < json.length(); i++) {
      char c = json.charAt(i);
      if (c == '\\') {
        i++;
      } else if (c == '"') {
        inString = !inString;
      } else if (c <= ' ' && !inString) {
        out = (out == null ? new StringBuilder(json.length()) : out).append(json, copied, i);
        copied = i + 1;
      }
    }
    return out == null ? json : out.append(json, copied, json.length()).toString();
  }
}
