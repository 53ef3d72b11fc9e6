package dombridge.browser.dom;

import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.dom.xml.Node;

/** Questions about any node of a page. */
public final class Nodes {
  private Nodes() {}

  /**
   * Returns the node for calling its members. A form's fields hide the form's own properties of the
   * same name, so for a form this is a proxy that goes through the prototypes. Never store, compare
   * or pass on the result.
   */
  @JSBody(
      params = "node",
      script =
          "return node instanceof HTMLFormElement ? new Proxy(HTMLFormElement.prototype, {"
              + " get: function(prototype, name) {"
              + "  var member = Reflect.get(prototype, name, node);"
              + "  return typeof member == 'function' ? member.bind(node) : member; },"
              + " set: function(prototype, name, value) {"
              + "  return Reflect.set(prototype, name, value, node); }"
              + "}) : node;")
  public static native PageElement safe(JSObject node);

  @JSBody(params = "node", script = "return node instanceof Element;")
  public static native boolean isElement(@Nullable JSObject node);

  @JSBody(params = "node", script = "return node instanceof ShadowRoot;")
  public static native boolean isShadowRoot(JSObject node);

  /** Tells whether the node is an element that fits the selector. */
  public static boolean matches(@Nullable JSObject node, String selector) {
    return node != null && isElement(node) && safe(node).matches(selector);
  }

  /** Returns an attribute, or the empty string. */
  public static String attribute(JSObject element, String name) {
    String value = safe(element).getAttribute(name);
    return value == null ? "" : value;
  }

  /** Returns a property that holds a node, or null if there is none. */
  public static @Nullable Node property(JSObject object, String name) {
    return read(safe(object), name);
  }

  /** Returns the next node that a composed event would visit. */
  public static @Nullable Node parent(JSObject node) {
    Node slot = property(node, "assignedSlot");
    return slot != null ? slot : property(node, isShadowRoot(node) ? "host" : "parentNode");
  }

  /** Tells whether the node is the ancestor or inside it, through shadow roots and slots too. */
  public static boolean isWithin(@Nullable JSObject node, JSObject ancestor) {
    while (node != null && node != ancestor) {
      node = parent(node);
    }
    return node != null;
  }

  /** Returns the node or its nearest ancestor that matches, through shadow roots too. */
  public static @Nullable Node closest(@Nullable JSObject node, String selector) {
    while (node != null && !matches(node, selector)) {
      node = parent(node);
    }
    return (Node) node;
  }

  // TeaVM does not take undefined for null.
  @JSBody(
      params = {"object", "name"},
      script = "return object[name] || null;")
  private static native @Nullable Node read(JSObject object, String name);
}
