package dombridge.browser.dom;

import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSBodyImport;
import org.teavm.jso.JSObject;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.dom.xml.Node;

/** Questions about any node of a page. */
public final class Nodes {
  private Nodes() {}

  /**
   * Returns the node for calling its members. A form's fields hide the form's own properties of the
   * same name, so for a form this is a proxy that goes through the prototypes. Never store or
   * compare the result, or give it to the DOM.
   */
  @JSBody(
      params = "node",
      imports = @JSBodyImport(alias = "nodes", fromModule = "./nodes.js"),
      script = "return nodes.safe(node);")
  public static native PageElement safe(JSObject node);

  @JSBody(params = "node", script = "return node instanceof Element;")
  public static native boolean isElement(@Nullable JSObject node);

  @JSBody(params = "node", script = "return node instanceof ShadowRoot;")
  public static native boolean isShadowRoot(JSObject node);

  /** Tells whether the node has a custom element's name, whether or not that is defined. */
  @JSBody(params = "node", script = "return /-/.test(node.localName);")
  public static native boolean isCustomElement(JSObject node);

  /** Tells whether the element is in the page, and neither it nor an ancestor is undisplayed. */
  public static boolean isRendered(JSObject element) {
    return safe(element).getClientRects().getLength() > 0;
  }

  /** Returns the elements below a node that fit the selector. */
  public static JSArray<Node> findAll(JSObject root, String selector) {
    return toArray(safe(root).querySelectorAll(selector));
  }

  /** Returns a copy of a live list of nodes. */
  @JSBody(params = "list", script = "return Array.from(list);")
  public static native JSArray<Node> toArray(JSObject list);

  /** Returns the element whose shadow root holds this node, or null. */
  public static @Nullable Node host(JSObject node) {
    Node root = isElement(node) ? safe(node).getRootNode() : null;
    return root != null && isShadowRoot(root) ? parent(root) : null;
  }

  /** Returns the element with the focus, as seen from this node's document or shadow root. */
  public static @Nullable Node focusedNear(JSObject node) {
    return property(safe(node).getRootNode(), "activeElement");
  }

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
