package dombridge.browser.dom;

import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.dom.xml.Node;

/** A JavaScript Map or WeakMap, in which a missing value is null. It also serves as a set. */
public abstract class NodeMap<V extends JSObject> implements JSObject {
  @JSBody(script = "return new Map();")
  public static native <V extends JSObject> NodeMap<V> create();

  @JSBody(script = "return new WeakMap();")
  public static native <V extends JSObject> NodeMap<V> weak();

  @JSBody(params = "key", script = "return this.has(key) ? this.get(key) : null;")
  public native @Nullable V get(@Nullable JSObject key);

  public native void set(JSObject key, @Nullable V value);

  public native boolean has(@Nullable JSObject key);

  public native boolean delete(JSObject key);

  /** Adds a key with no value. */
  public final void add(JSObject key) {
    set(key, null);
  }

  @JSBody(script = "return Array.from(this.keys());")
  public native JSArray<Node> keyArray();
}
