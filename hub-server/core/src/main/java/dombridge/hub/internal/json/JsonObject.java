package dombridge.hub.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import dombridge.wire.Frame;
import dombridge.wire.Protocol;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A checked JSON object, such as a frame, whose values stay text. That is how data crosses the hub
 * with every digit intact and no tree built. Immutable.
 */
public final class JsonObject implements Frame {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          // A shared table of field names would let clients choose what the hub remembers.
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          // Values are only skipped, so the size of a message is the one bound they need.
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNumberLength(Integer.MAX_VALUE)
                  .maxNameLength(Integer.MAX_VALUE)
                  .maxStringLength(Integer.MAX_VALUE)
                  .build())
          .build();

  private record Field(String key, JsonToken kind, int start, int end) {}

  private final String source;
  private final List<Field> fields;

  private JsonObject(String source, List<Field> fields) {
    this.source = source;
    this.fields = fields;
  }

  /** Checks and reads one object. Its values may nest {@link Protocol#MAX_NESTING} levels. */
  public static JsonObject parse(String text) throws MalformedJsonException {
    return parse(text, Protocol.MAX_NESTING);
  }

  private static JsonObject parse(String text, int maxNesting) throws MalformedJsonException {
    try (JsonParser parser = FACTORY.createParser(text.toCharArray())) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw new MalformedJsonException("Send a JSON object.");
      }
      List<Field> fields = new ArrayList<>();
      for (String key; (key = parser.nextFieldName()) != null; ) {
        fields.add(readField(parser, key, maxNesting));
      }
      if (parser.nextToken() != null) {
        throw malformed(parser.currentTokenLocation());
      }
      return new JsonObject(text, fields);
    } catch (JsonProcessingException e) {
      throw malformed(e.getLocation());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Checks one JSON value of any kind, and returns it in compact form. */
  public static String parseValue(String text) throws MalformedJsonException {
    JsonObject wrapped = parse("{\"value\":" + text + "}");
    if (wrapped.fields.size() != 1) {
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
      return text == null ? null : parse(text, Integer.MAX_VALUE);
    } catch (MalformedJsonException e) {
      return null;
    }
  }

  private static Field readField(JsonParser parser, String key, int maxNesting)
      throws IOException, MalformedJsonException {
    JsonToken kind = parser.nextToken();
    int start = (int) parser.currentTokenLocation().getCharOffset();
    for (int depth = kind.isStructStart() ? 1 : 0; depth > 0; ) {
      JsonToken token = parser.nextToken();
      depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
      if (depth > maxNesting) {
        throw new MalformedJsonException(Protocol.TOO_DEEP);
      }
    }
    parser.finishToken();
    return new Field(key, kind, start, (int) parser.currentLocation().getCharOffset());
  }

  private static MalformedJsonException malformed(@Nullable JsonLocation at) {
    return new MalformedJsonException(
        at == null
            ? "Send valid JSON."
            : "Fix the JSON at line " + at.getLineNr() + ", column " + at.getColumnNr() + ".");
  }

  /** Returns the keys, in the order written. */
  public List<String> keys() {
    return fields.stream().map(Field::key).toList();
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
    String json = source.substring(field.start, field.end);
    return field.kind.isStructStart() ? compact(json) : json;
  }

  /** Returns the object under this key, or null. */
  public @Nullable JsonObject object(String key) {
    return parseOrNull(json(key));
  }

  @Override
  public @Nullable String text(String key) {
    Field field = find(key);
    if (field == null || field.kind != JsonToken.VALUE_STRING) {
      return null;
    }
    String inner = source.substring(field.start + 1, field.end - 1);
    return inner.indexOf('\\') < 0 ? inner : unescape(source.substring(field.start, field.end));
  }

  @Override
  public long number(String key) {
    Field field = find(key);
    if (field == null || field.kind != JsonToken.VALUE_NUMBER_INT) {
      return ABSENT;
    }
    try {
      return Long.parseLong(source, field.start, field.end, 10);
    } catch (NumberFormatException tooLarge) {
      return ABSENT;
    }
  }

  @Override
  public boolean flag(String key) {
    Field field = find(key);
    return field != null && field.kind == JsonToken.VALUE_TRUE;
  }

  @Override
  public boolean has(String key) {
    Field field = find(key);
    return field != null && field.kind != JsonToken.VALUE_NULL;
  }

  // From the end, because the last of a repeated key counts, as in JavaScript.
  private @Nullable Field find(String key) {
    for (int i = fields.size() - 1; i >= 0; i--) {
      if (fields.get(i).key.equals(key)) {
        return fields.get(i);
      }
    }
    return null;
  }

  private static String unescape(String quoted) {
    try (JsonParser parser = FACTORY.createParser(quoted)) {
      return parser.nextTextValue();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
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
