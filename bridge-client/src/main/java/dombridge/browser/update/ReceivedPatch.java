package dombridge.browser.update;

import dombridge.browser.dom.JsValues;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.core.JSArray;

/** One item of an eventHub:patch. A module in any language may have written it. */
public abstract class ReceivedPatch implements JSObject {
  /** Reads an event's data, which is a list of patches or a single one. */
  @JSBody(params = "data", script = "return [].concat(data);")
  static native JSArray<ReceivedPatch> listOf(JSObject data);

  public final String action() {
    return JsValues.text(this, "do");
  }

  final String selector() {
    return JsValues.text(this, "selector");
  }

  public final String name() {
    return JsValues.text(this, "name");
  }

  /** Returns the value as text, which is empty if there is none. */
  public final String text() {
    return JsValues.text(this, "value");
  }

  @JSBody(script = "return this.value == null ? null : this.value;")
  public native @Nullable JSObject value();

  /** Tells whether the value under a key counts as true. */
  @JSBody(params = "key", script = "return !!this[key];")
  public native boolean flag(String key);
}
