package dombridge.browser.relay;

import dombridge.browser.dom.Controls;
import dombridge.browser.dom.NodeMap;
import dombridge.browser.dom.Nodes;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.ajax.FormData;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.core.JSString;
import org.teavm.jso.dom.html.HTMLElement;
import org.teavm.jso.dom.html.HTMLFormElement;
import org.teavm.jso.dom.xml.Node;

/** Reads a form. Whether a name holds a list depends on the form, not on what the user chose. */
final class FormFields {
  /** Of radio buttons or submit buttons with one name, only one is ever sent. */
  private static final String ONE_OF_MANY =
      "[type=radio],[role=radio],[type=submit],[type=image],[type=button],[type=reset]";

  private FormFields() {}

  /** Leaves out the fields among {@code passwords}, and files unless there are {@code files}. */
  static JSObject of(
      JSObject form,
      @Nullable JSObject button,
      @Nullable PasswordFields passwords,
      @Nullable ChosenFiles files) {
    FormData entries = new FormData((HTMLFormElement) form, (HTMLElement) button);
    // Every name is entered in the page's order, as null until it has a value.
    NodeMap<JSObject> fields = NodeMap.create();
    NodeMap<JSObject> seen = NodeMap.create();
    JSArray<Node> controls = Controls.of(form);
    for (int i = 0; i < controls.getLength(); i++) {
      Node control = controls.get(i);
      JSString name = JSString.valueOf(Nodes.attribute(control, "name"));
      if (!fields.has(name)) {
        fields.add(name);
      }
      if (passwords != null && passwords.has(control)) {
        entries.delete(name.stringValue());
      } else if (name.getLength() > 0
          && (Nodes.matches(control, Controls.NATIVE) || Controls.isCustom(control))
          && !Nodes.matches(control, ONE_OF_MANY)) {
        if (seen.has(name) || Nodes.matches(control, ":not([type=email])[multiple]")) {
          fields.set(name, new JSArray<>());
        }
        seen.add(name);
      }
    }
    JSArray<JSArray<JSObject>> pairs = toArray(entries);
    for (int i = 0; i < pairs.getLength(); i++) {
      JSObject name = pairs.get(i).get(0);
      JSObject value = pairs.get(i).get(1);
      if (JSString.isInstance(value)) {
        add(fields, name, value);
      } else if (files != null && Nodes.property(value, "name") != null) {
        // An input with no file chosen gives a nameless one.
        add(fields, name, files.add(value));
      }
    }
    return toObject(fields);
  }

  @JSBody(params = "entries", script = "return Array.from(entries);")
  private static native JSArray<JSArray<JSObject>> toArray(FormData entries);

  @JSBody(
      params = {"fields", "name", "value"},
      script =
          "var earlier = fields.get(name);"
              + "fields.set(name, earlier == null ? value : [].concat(earlier, value));")
  private static native void add(NodeMap<JSObject> fields, JSObject name, JSObject value);

  // A plain object would put names such as "2" first. JSON follows the order of a proxy's keys.
  @JSBody(
      params = "fields",
      script =
          "var filled = Array.from(fields).filter(function(field) { return field[1] != null; });"
              + "return new Proxy(Object.fromEntries(filled), {ownKeys: function() {"
              + " return filled.map(function(field) { return field[0]; }); }});")
  private static native JSObject toObject(NodeMap<JSObject> fields);
}
