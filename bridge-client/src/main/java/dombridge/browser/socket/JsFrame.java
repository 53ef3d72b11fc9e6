package dombridge.browser.socket;

import dombridge.wire.Frame;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;

/** A frame as JavaScript's own JSON parser read it. */
public final class JsFrame implements Frame {
  final JSObject parsed;

  private JsFrame(JSObject parsed) {
    this.parsed = parsed;
  }

  static @Nullable JsFrame read(String line) {
    JSObject parsed = parse(line);
    return parsed == null ? null : new JsFrame(parsed);
  }

  /** Returns the JavaScript value under this key, which may be undefined. */
  public JSObject value(String key) {
    return get(parsed, key);
  }

  @Override
  public @Nullable String text(String key) {
    return asText(value(key));
  }

  @Override
  public long number(String key) {
    return isInteger(value(key)) ? (long) asNumber(value(key)) : ABSENT;
  }

  @Override
  public @Nullable String json(String key) {
    return asJson(value(key));
  }

  @Override
  public boolean flag(String key) {
    return isTrue(value(key));
  }

  @Override
  public boolean has(String key) {
    return isPresent(value(key));
  }

  @JSBody(params = "line", script = "try { return JSON.parse(line); } catch (e) { return null; }")
  private static native @Nullable JSObject parse(String line);

  @JSBody(
      params = {"object", "key"},
      script = "return object[key];")
  private static native JSObject get(JSObject object, String key);

  @JSBody(params = "value", script = "return typeof value == 'string' ? value : null;")
  private static native @Nullable String asText(JSObject value);

  @JSBody(params = "value", script = "return Number.isInteger(value);")
  private static native boolean isInteger(JSObject value);

  @JSBody(params = "value", script = "return value;")
  private static native double asNumber(JSObject value);

  @JSBody(params = "value", script = "return JSON.stringify(value) || null;")
  private static native @Nullable String asJson(JSObject value);

  @JSBody(params = "value", script = "return value === true;")
  private static native boolean isTrue(JSObject value);

  @JSBody(params = "value", script = "return value != null;")
  private static native boolean isPresent(JSObject value);
}
