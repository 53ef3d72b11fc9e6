package dombridge.wire;

import org.jspecify.annotations.Nullable;

/** Writes one compact JSON object, such as a frame. Absent values are left out. */
public final class JsonBuilder {
  private static final int USUAL_LENGTH = 128;

  private final StringBuilder out = new StringBuilder(USUAL_LENGTH).append('{');

  /** Starts a frame. */
  public static JsonBuilder frame(String op) {
    return new JsonBuilder().text("op", op);
  }

  /** Starts an error object, as found in a {@code reply} or in {@code eventClient:error}. */
  public static JsonBuilder error(String code, String message) {
    return new JsonBuilder().text("code", code).text("message", message);
  }

  /** Returns a whole {@code reply} frame, with the error if there is one and otherwise the data. */
  public static String reply(long id, @Nullable String dataJson, @Nullable String errorJson) {
    JsonBuilder frame = frame("reply").number("id", id);
    return errorJson == null ? frame.endWith("data", dataJson) : frame.endWith("error", errorJson);
  }

  /** Adds a string. */
  public JsonBuilder text(String key, @Nullable String value) {
    if (value != null) {
      JsonText.quote(value, key(key));
    }
    return this;
  }

  /** Adds an integer, unless it is {@link Frame#ABSENT}. */
  public JsonBuilder number(String key, long value) {
    if (value != Frame.ABSENT) {
      key(key).append(value);
    }
    return this;
  }

  /** Adds a boolean. */
  public JsonBuilder flag(String key, boolean value) {
    return json(key, value ? "true" : "false");
  }

  /** Adds a value that is already valid, compact JSON. */
  public JsonBuilder json(String key, @Nullable String value) {
    if (value != null) {
      key(key).append(value);
    }
    return this;
  }

  /** Returns the object's text. Nothing may be added afterwards. */
  public String end() {
    return out.append('}').toString();
  }

  /** Like {@link #json} and then {@link #end}, but copies a large value only once. */
  public String endWith(String key, @Nullable String value) {
    return value == null ? end() : key(key).toString() + value + '}';
  }

  private StringBuilder key(String key) {
    return out.append(out.length() > 1 ? ",\"" : "\"").append(key).append("\":");
  }
}
