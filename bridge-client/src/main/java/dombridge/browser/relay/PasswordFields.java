package dombridge.browser.relay;

import static dombridge.browser.dom.Nodes.safe;

import dombridge.browser.dom.Controls;
import dombridge.browser.dom.NodeMap;
import dombridge.browser.dom.Nodes;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.dom.html.HTMLDocument;
import org.teavm.jso.dom.xml.Node;

/** Knows the password fields, including those whose type was changed to reveal them. */
final class PasswordFields {
  private final NodeMap<JSObject> revealed = NodeMap.weak();
  private final JSObject observer = newObserver(revealed);

  PasswordFields() {
    observe(observer, HTMLDocument.current());
  }

  /** Watches the document or shadow root that holds this node. Doing so again changes nothing. */
  void watch(JSObject node) {
    if (Nodes.isElement(node)) {
      observe(observer, safe(node).getRootNode());
    }
  }

  boolean has(JSObject control) {
    // A custom control sends what is typed into the field that it draws.
    Node root = Controls.isCustom(control) ? Nodes.property(control, "shadowRoot") : null;
    Node inner = root == null ? null : safe(root).querySelector("input");
    return Nodes.matches(control, "[type=password],[autocomplete*=password]")
        || wasRevealed(observer, revealed, control)
        || (inner != null && has(inner));
  }

  @JSBody(
      params = "revealed",
      script =
          "function note(changes) { changes.forEach(function(change) {"
              + " if (/^password$/i.test(change.oldValue)) revealed.set(change.target); }); }"
              + "return Object.assign(new MutationObserver(note), {note: note});")
  private static native JSObject newObserver(JSObject revealed);

  @JSBody(
      params = {"observer", "root"},
      script =
          "observer.observe(root,"
              + " {subtree: true, attributeFilter: ['type'], attributeOldValue: true});")
  private static native void observe(JSObject observer, Node root);

  @JSBody(
      params = {"observer", "revealed", "control"},
      script = "observer.note(observer.takeRecords()); return revealed.has(control);")
  private static native boolean wasRevealed(JSObject observer, JSObject revealed, JSObject control);
}
