package dombridge.browser.dom;

import static dombridge.browser.dom.Nodes.safe;

import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.dom.events.Event;
import org.teavm.jso.dom.xml.Node;
import org.teavm.jso.json.JSON;

/**
 * Reads and sets form controls of any kind. A control's state is a list: its text, the values of
 * its selected options, or true if it is ticked.
 */
public final class Controls {
  public static final String NATIVE = "input,textarea,select";
  public static final String CHOICE = "[type=checkbox],[type=radio]";

  /** A control in which the user types or drags. */
  public static final String EDITABLE = ":read-write,[type=range]";

  private Controls() {}

  /** Tells whether this is a form-associated custom element, upgraded or not. */
  @JSBody(
      params = "node",
      script = "return !!Object(customElements.get(node.localName)).formAssociated;")
  public static native boolean isCustom(JSObject node);

  /** Returns the control behind an event: its origin, or the custom control that draws that. */
  public static Node behind(Event event) {
    Node control = DomEvents.origin(event);
    for (Node host = control; host != null; host = Nodes.host(host)) {
      if (isCustom(host)) {
        control = host;
      }
    }
    return control;
  }

  /** Returns the form that an element is, belongs to or stands in. */
  public static @Nullable Node formOf(JSObject element) {
    Node owner = Nodes.property(element, "form");
    return Nodes.matches(owner, "form") ? owner : Nodes.closest(element, "form");
  }

  /** Returns a form's controls, in the page's order. */
  public static JSArray<Node> of(JSObject form) {
    return Nodes.toArray(safe(form).getElements());
  }

  /** Returns the control's text, or the empty string if it has none. */
  @JSBody(
      params = "control",
      script = "return typeof control.value == 'string' ? control.value : '';")
  public static native String text(JSObject control);

  /** Returns the state that the control shows. */
  public static JSObject shown(JSObject control) {
    return read(control, "selected", "checked", "value");
  }

  /** Returns the state that the control's markup asks for. */
  public static JSObject defaults(JSObject control) {
    return read(control, "defaultSelected", "defaultChecked", "defaultValue");
  }

  /** Makes the control show what it would on a fresh page. */
  public static void showDefaults(JSObject control) {
    if (!isDefault(control)) {
      reset(control);
    }
  }

  /** Tells whether the control shows what it would on a fresh page. */
  public static boolean isDefault(JSObject control) {
    return isSame(shown(control), defaults(control)) || showsFirstOption(control);
  }

  public static boolean isSame(JSObject state, JSObject other) {
    return JSON.stringify(state).equals(JSON.stringify(other));
  }

  /** Sets a control from a state or a single value. Boxes and options are picked by their value. */
  @JSBody(
      params = {"control", "value"},
      script =
          "var list = [].concat(value), texts = list.map(String), type = control.type;"
              + "if (type == 'select-multiple') Array.from(control.options, function(option) {"
              + " option.selected = texts.includes(option.value); });"
              + "else if (/checkbox|radio/.test(type) || !type && typeof control.checked == 'boolean')"
              + " control.checked = texts.includes(control.value) || list.includes(true)"
              + "  || type != 'radio' && texts == 'true';"
              + "else control.value = list.join();")
  public static native void show(JSObject control, JSObject value);

  @JSBody(
      params = {"control", "selected", "checked", "value"},
      script =
          "return control.options ? Array.from(control.options).flatMap(function(option) {"
              + " return option[selected] ? option.value : []; })"
              + " : /checkbox|radio/.test(control.type) ? (control[checked] ? [true] : [])"
              + " : [control[value]];")
  private static native JSObject read(
      JSObject control, String selected, String checked, String value);

  @JSBody(
      params = "control",
      script =
          "if (control.options) Array.from(control.options, function(option) {"
              + " option.selected = option.defaultSelected; });"
              + "else if (/checkbox|radio/.test(control.type)) control.checked = control.defaultChecked;"
              + "else control.value = control.defaultValue;")
  private static native void reset(JSObject control);

  /** With no selected attribute, a drop-down list shows its first option that is enabled. */
  @JSBody(
      params = "control",
      script =
          "return control.type == 'select-one' && control.size < 2"
              + " && !control.querySelector('[selected]')"
              + " && control.selectedOptions[0] == control.querySelector('option:enabled');")
  private static native boolean showsFirstOption(JSObject control);
}
