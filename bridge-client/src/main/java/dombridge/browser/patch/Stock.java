package dombridge.browser.patch;

import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.dom.xml.Node;

/** Old elements that wait to be used again, by key. Of those with one key, last in is first out. */
abstract class Stock implements JSObject {
  @JSBody(script = "return new Map();")
  static native Stock create();

  @JSBody(
      params = {"key", "node"},
      script = "this.has(key) ? this.get(key).push(node) : this.set(key, [node]);")
  native void put(String key, Node node);

  @JSBody(params = "key", script = "return (this.get(key) || []).pop() || null;")
  native @Nullable Node take(String key);
}
