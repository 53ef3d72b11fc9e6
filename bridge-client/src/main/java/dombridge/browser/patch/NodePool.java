package dombridge.browser.patch;

import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.dom.xml.Node;

/** Old elements that a morph may reuse, in a stack for each key. */
abstract class NodePool implements JSObject {
  @JSBody(script = "return new Map();")
  static native NodePool create();

  @JSBody(
      params = {"key", "node"},
      script = "this.has(key) ? this.get(key).push(node) : this.set(key, [node]);")
  native void put(String key, Node node);

  @JSBody(params = "key", script = "return (this.get(key) || []).pop() || null;")
  native @Nullable Node take(String key);
}
