package dombridge.browser.relay;

import dombridge.browser.dom.Nodes;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;

/** Knows the password fields, including those whose type was changed to reveal them. */
final class PasswordFields {
  private final JSObject revealed = newWeakSet();
  private final JSObject observer = newObserver(revealed);

  /** Watches the document or shadow root that holds this node. Doing so again changes nothing. */
  void watch(JSObject node) {
    observe(observer, node);
  }

  boolean has(JSObject control) {
    return Nodes.matches(control, "[type=password],[autocomplete*=password]")
        || wasRevealed(observer, revealed, control);
  }

  @JSBody(script = "return new WeakSet();")
  private static native JSObject newWeakSet();

  @JSBody(
      params = "revealed",
      script =
          "function note(changes) { changes.forEach(function(change) {"
              + " if (/^password$/i.test(change.oldValue)) revealed.add(change.target); }); }"
              + "return Object.assign(new MutationObserver(note), {note: note});")
  private static native JSObject newObserver(JSObject revealed);

  @JSBody(
      params = {"observer", "node"},
      script =
          "node instanceof Node && observer.observe(node.getRootNode(),"
              + " {subtree: true, attributeFilter: ['type'], attributeOldValue: true});")
  private static native void observe(JSObject observer, JSObject node);

  @JSBody(
      params = {"observer", "revealed", "control"},
      script = "observer.note(observer.takeRecords()); return revealed.has(control);")
  private static native boolean wasRevealed(JSObject observer, JSObject revealed, JSObject control);
}
