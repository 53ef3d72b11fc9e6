package dombridge.browser.patch;

import static dombridge.browser.dom.Nodes.safe;

import dombridge.browser.dom.Nodes;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.core.JSString;
import org.teavm.jso.dom.html.HTMLDocument;
import org.teavm.jso.dom.xml.Node;

/** From an element to a selector and back. In ours, {@code >>>} steps into a shadow root. */
public final class Selectors {
  private Selectors() {}

  /** Returns a selector for this element alone: its path from the nearest id that is unique. */
  public static String of(JSObject element) {
    JSObject parent = Nodes.property(element, "parentElement");
    Node root = safe(element).getRootNode();
    Node host = Nodes.host(element);
    String id = Nodes.attribute(element, "id");
    String inRoot = "#" + escape(id);
    if (id.isEmpty() || safe(root).querySelectorAll(inRoot).getLength() > 1) {
      if (parent != null) {
        return of(parent) + position(element);
      }
      // An element that has left the page must not be taken for one that is still there.
      String top = Nodes.matches(element, ":root") ? ":root" : ":not(*)";
      inRoot = host == null ? top : ":host" + position(element);
    }
    return host == null ? inRoot : of(host) + " >>> " + inRoot;
  }

  static JSArray<Node> findAll(String selector) {
    JSArray<JSString> parts = split(selector);
    JSArray<Node> found = Nodes.findAll(HTMLDocument.current(), parts.get(0).stringValue());
    for (int step = 1; step < parts.getLength(); step++) {
      JSArray<Node> hosts = found;
      found = new JSArray<>();
      for (int i = 0; i < hosts.getLength(); i++) {
        Node root = Nodes.property(hosts.get(i), "shadowRoot");
        found =
            found.concat(
                Nodes.findAll(root == null ? hosts.get(i) : root, parts.get(step).stringValue()));
      }
    }
    return found;
  }

  @JSBody(params = "selector", script = "return selector.split(' >>> ');")
  private static native JSArray<JSString> split(String selector);

  // Through the prototype, as Nodes.safe would go, but quickly enough for every row of a list.
  @JSBody(
      params = "element",
      script =
          "var get = Object.getOwnPropertyDescriptor(Element.prototype, 'previousElementSibling').get;"
              + "for (var n = 1, before = element; before = get.call(before); ) n++;"
              + "return '>:nth-child(' + n + ')';")
  private static native String position(JSObject element);

  @JSBody(params = "id", script = "return CSS.escape(id);")
  private static native String escape(String id);
}
