package dombridge.browser.bridge;

import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.dom.events.Event;

/**
 * Questions about any node on an event's path. They go through the prototypes, because a form's
 * fields hide the form's own properties of the same name.
 */
public final class Dom {
  private Dom() {}

  @JSBody(
      params = {"node", "selector"},
      script = "return node instanceof Element && Element.prototype.matches.call(node, selector);")
  public static native boolean matches(@Nullable JSObject node, String selector);

  @JSBody(
      params = {"element", "name"},
      script = "return Element.prototype.getAttribute.call(element, name) || '';")
  public static native String attribute(JSObject element, String name);

  @JSBody(params = "node", script = "return node instanceof ShadowRoot;")
  public static native boolean isShadowRoot(JSObject node);

  /** Returns the next node that a composed event would visit. */
  @JSBody(
      params = "node",
      script =
          "return node instanceof Element ? Reflect.get(Element.prototype, 'assignedSlot', node)"
              + " || Reflect.get(Node.prototype, 'parentNode', node)"
              + " : node instanceof ShadowRoot ? node.host : node.parentNode || null;")
  public static native @Nullable JSObject parent(JSObject node);

  /** Tells whether the node is the ancestor or inside it, through shadow roots and slots too. */
  public static boolean isWithin(@Nullable JSObject node, JSObject ancestor) {
    while (node != null && node != ancestor) {
      node = parent(node);
    }
    return node != null;
  }

  /** Returns the node or its nearest ancestor that matches, through shadow roots too. */
  public static @Nullable JSObject closest(@Nullable JSObject node, String selector) {
    while (node != null && !matches(node, selector)) {
      node = parent(node);
    }
    return node;
  }

  /** Returns a property, or null if it is absent, false or empty. */
  @JSBody(
      params = {"object", "name"},
      script = "return object[name] || null;")
  public static native @Nullable JSObject property(JSObject object, String name);

  /** Returns where an event began, as far as the listener's shadow root may know. */
  @JSBody(params = "event", script = "return event.composedPath()[0];")
  public static native JSObject origin(Event event);
}
