package dombridge.browser.dom;

import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;

/** Reads JavaScript values whose shape is not certain. Null and undefined have no properties. */
public final class JsValues {
  private JsValues() {}

  /** Returns a property as text, which is empty if it is null or missing. */
  @JSBody(
      params = {"object", "name"},
      script = "var value = Object(object)[name]; return value == null ? '' : String(value);")
  public static native String text(@Nullable JSObject object, String name);

  /** Returns a property as a number, which is NaN if it is missing. */
  @JSBody(
      params = {"object", "name"},
      script = "return Number(Object(object)[name]);")
  public static native double number(@Nullable JSObject object, String name);

  @JSBody(params = "object", script = "return Object.keys(Object(object));")
  public static native String[] keys(@Nullable JSObject object);
}
