package dombridge.browser.dom;

import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSClass;
import org.teavm.jso.JSModule;
import org.teavm.jso.JSObject;
import org.teavm.jso.JSTopLevel;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.dom.xml.Node;

/** The functions of nodes.js. */
@JSClass
@JSModule("./nodes.js")
@JSTopLevel
public final class Nodes implements JSObject {
  private Nodes() {}

  /** Returns the node for calling its members. Never store or compare it, or give it to the DOM. */
  public static native PageElement safe(JSObject node);

  public static native boolean isElement(@Nullable JSObject node);

  public static native boolean isShadowRoot(JSObject node);

  public static native boolean isCustomElement(JSObject node);

  public static native boolean isRendered(JSObject element);

  public static native boolean matches(@Nullable JSObject node, String selector);

  public static native JSArray<Node> findAll(JSObject root, String selector);

  public static native String attribute(JSObject element, String name);

  public static native @Nullable Node property(JSObject object, String name);

  public static native @Nullable Node parent(JSObject node);

  public static native boolean isWithin(@Nullable JSObject node, JSObject ancestor);

  public static native @Nullable Node closest(@Nullable JSObject node, String selector);

  public static native @Nullable Node focusedNear(JSObject node);

  public static native @Nullable Node focused();

  public static native boolean precedes(Node node, Node other);

  public static native void move(Node parent, Node node, @Nullable Node before);

  public static native void remove(Node node);
}
