package dombridge.browser.socket;

import dombridge.wire.Frame;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.core.JSMapLike;
import org.teavm.jso.core.JSNumber;
import org.teavm.jso.core.JSString;

/** A frame as JavaScript's own JSON parser read it. */
public final class JsFrame implements Frame {
  final JSMapLike<JSObject> parsed;

  private JsFrame(JSMapLike<JSObject> parsed) {
    this.parsed = parsed;
  }

  static @Nullable JsFrame read(String line) {
    JSMapLike<JSObject> parsed = parse(line);
    return parsed == null ? null : new JsFrame(parsed);
  }

  /** Returns the JavaScript value under this key, which may be undefined. */
  public JSObject value(String key) {
    return parsed.get(key);
  }

  @Override
  public @Nullable String text(String key) {
    return JSString.isInstance(value(key)) ? ((JSString) value(key)).stringValue() : null;
  }

  @Override
  public long number(String key) {
    return isInteger(value(key)) ? (long) ((JSNumber) value(key)).doubleValue() : ABSENT;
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
  private static native @Nullable JSMapLike<JSObject> parse(String line);

  @JSBody(params = "value", script = "return Number.isInteger(value);")
  private static native boolean isInteger(JSObject value);

  @JSBody(params = "value", script = "return JSON.stringify(value) || null;")
  private static native @Nullable String asJson(JSObject value);

  @JSBody(params = "value", script = "return value === true;")
  private static native boolean isTrue(JSObject value);

  @JSBody(params = "value", script = "return value != null;")
  private static native boolean isPresent(JSObject value);
}
