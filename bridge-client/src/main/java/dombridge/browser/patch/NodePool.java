package dombridge.browser.patch;

import static dombridge.browser.dom.Nodes.safe;

import dombridge.browser.dom.Controls;
import dombridge.browser.dom.Nodes;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.dom.xml.Node;

/** Old elements that a morph may reuse, in a stack for each tag, and for options each value. */
abstract class NodePool implements JSObject {
  @JSBody(script = "return new Map();")
  static native NodePool create();

  final void put(Node element) {
    push(keyOf(element), element);
  }

  /** Returns an old element that can become this new one, or null. */
  final @Nullable Node take(Node wanted) {
    return pop(keyOf(wanted));
  }

  private static String keyOf(Node element) {
    return Nodes.matches(element, "option")
        ? "=" + Controls.text(element)
        : safe(element).getNodeName();
  }

  @JSBody(
      params = {"key", "node"},
      script = "this.has(key) ? this.get(key).push(node) : this.set(key, [node]);")
  private native void push(String key, Node node);

  @JSBody(params = "key", script = "return (this.get(key) || []).pop() || null;")
  private native @Nullable Node pop(String key);
}
