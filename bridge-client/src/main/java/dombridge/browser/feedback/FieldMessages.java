package dombridge.browser.feedback;

import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.JSProperty;

/** Messages by field name, in order. It is a JavaScript Map, so the page needs no LinkedHashMap. */
abstract class FieldMessages implements JSObject {
  @JSBody(script = "return new Map();")
  static native FieldMessages create();

  @JSBody(script = "return new Map(this);")
  native FieldMessages copy();

  @JSBody(params = "name", script = "return this.has(name) ? this.get(name) : null;")
  native @Nullable String get(String name);

  native void set(String name, String message);

  native boolean has(String name);

  native boolean delete(String name);

  @JSProperty
  abstract int getSize();

  @JSBody(script = "return Array.from(this.keys());")
  native String[] names();

  @JSBody(script = "return Array.from(this.values()).join(' ');")
  native String join();
}
