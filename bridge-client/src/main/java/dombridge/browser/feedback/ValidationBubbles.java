package dombridge.browser.feedback;

import dombridge.browser.dom.Controls;
import dombridge.browser.dom.NodeMap;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.dom.xml.Node;

/** The browser's own validation messages, for one form's fields that have no element for theirs. */
final class ValidationBubbles {
  private final NodeMap<JSObject> fields = NodeMap.create();

  @JSBody(params = "field", script = "return !!(field.willValidate && field.setCustomValidity);")
  static native boolean isSupportedBy(Node field);

  void set(Node field, String message) {
    setCustomValidity(field, message);
    fields.add(field);
  }

  /** Only at the focused field, since a bubble takes the focus. */
  void showAt(@Nullable Node focused) {
    if (focused != null && fields.has(focused)) {
      reportValidity(focused);
    }
  }

  /** Makes the fields valid again, or else the browser would refuse to submit. */
  void clear() {
    JSArray<Node> all = fields.keyArray();
    for (int i = 0; i < all.getLength(); i++) {
      remove(all.get(i));
    }
  }

  /** Makes the fields with this control's name valid again. */
  void clearNamesakesOf(Node control) {
    JSArray<Node> all = fields.keyArray();
    for (int i = 0; i < all.getLength(); i++) {
      if (Controls.nameOf(all.get(i)).equals(Controls.nameOf(control))) {
        remove(all.get(i));
      }
    }
  }

  private void remove(Node field) {
    setCustomValidity(field, "");
    fields.delete(field);
  }

  @JSBody(
      params = {"field", "message"},
      script = "field.setCustomValidity(message);")
  private static native void setCustomValidity(Node field, String message);

  @JSBody(params = "field", script = "field.reportValidity();")
  private static native void reportValidity(Node field);
}
