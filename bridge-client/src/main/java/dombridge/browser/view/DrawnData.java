package dombridge.browser.view;

import dombridge.browser.dom.JsValues;
import dombridge.browser.dom.Nodes;
import dombridge.browser.morph.VNode;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.dom.xml.Node;

/** Keeps what scripts have added to an element out of its events, which the view would refuse. */
public final class DrawnData {
  private DrawnData() {}

  /** Takes the id and the data attributes that were not drawn out of an event's data. */
  public static void strip(Node element, JSObject data) {
    VNode drawn = VNode.of(element);
    if (drawn == null) {
      return;
    }
    if (!drawn.attributes.has("id")) {
      delete(data, "id");
    }
    if (!drawn.attributes.has("name")) {
      delete(data, "name");
    }
    JSObject dataset = Nodes.property(data, "data");
    for (String key : JsValues.keys(dataset)) {
      if (dataset != null && !drawn.attributes.has(attributeOf(key))) {
        delete(dataset, key);
      }
    }
  }

  @JSBody(params = "key", script = "return 'data-' + key.replace(/[A-Z]/g, '-$&').toLowerCase();")
  private static native String attributeOf(String key);

  @JSBody(
      params = {"object", "key"},
      script = "delete object[key];")
  private static native void delete(JSObject object, String key);
}
