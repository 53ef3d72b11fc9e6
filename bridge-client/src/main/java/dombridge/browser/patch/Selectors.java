package dombridge.browser.patch;

import dombridge.browser.bridge.Dom;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.dom.html.HTMLElement;

/** From an element to a selector and back. In ours, {@code >>>} steps into a shadow root. */
public final class Selectors {
  private Selectors() {}

  /** Returns a selector for this element alone: its path from the nearest id that is unique. */
  public static String of(JSObject element) {
    JSObject parent = Dom.property(element, "parentElement");
    JSObject host = host(Nodes.root(element));
    String id = Dom.attribute(element, "id");
    String inRoot = "#" + escape(id);
    if (id.isEmpty() || !isUnique(Nodes.root(element), inRoot)) {
      if (parent != null) {
        return of(parent) + position(element);
      }
      // An element that has left the page must not be taken for one that is still there.
      String top = Dom.matches(element, ":root") ? ":root" : ":not(*)";
      inRoot = host == null ? top : ":host" + position(element);
    }
    return host == null ? inRoot : of(host) + " >>> " + inRoot;
  }

  @JSBody(
      params = "selector",
      script =
          "return selector.split(' >>> ').reduce(function(hosts, part) {"
              + " return hosts.flatMap(function(host) {"
              + "  return Array.from((host.shadowRoot || host).querySelectorAll(part)); });"
              + "}, [document]);")
  static native JSArray<HTMLElement> findAll(String selector);

  @JSBody(params = "root", script = "return root instanceof ShadowRoot ? root.host : null;")
  private static native @Nullable JSObject host(JSObject root);

  @JSBody(params = "id", script = "return CSS.escape(id);")
  private static native String escape(String id);

  @JSBody(
      params = {"root", "selector"},
      script = "return root.querySelectorAll(selector).length < 2;")
  private static native boolean isUnique(JSObject root, String selector);

  @JSBody(
      params = "element",
      script =
          "for (var n = 1, before = element; before = before.previousElementSibling; ) n++;"
              + "return '>:nth-child(' + n + ')';")
  private static native String position(JSObject element);
}
