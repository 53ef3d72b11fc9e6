package dombridge.browser.view;

import dombridge.browser.dom.Nodes;
import dombridge.browser.dom.Strings;
import dombridge.browser.dom.WordSet;
import dombridge.browser.morph.AttributeList;
import dombridge.browser.morph.VNode;
import dombridge.markup.ComponentIds;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.dom.xml.Node;

/**
 * What the drawing says of an element, whatever a script or the browser has made of it since. The
 * view knows an event's element by these values.
 */
public final class DrawnData {
  private static final WordSet CHOSEN_TYPES =
      WordSet.of("hidden checkbox radio submit image button reset");

  /** How often the user had changed the address when what the page shows was drawn. */
  static int navigation;

  private DrawnData() {}

  public static int navigation() {
    return navigation;
  }

  /** Gives an event's data the drawn id, name, link and data attributes of its element. */
  public static void describe(VNode drawn, JSObject data) {
    AttributeList attributes = drawn.markupAttributes;
    clear(data);
    for (int i = 0; i < attributes.size(); i++) {
      add(data, attributes.name(i), attributes.value(i));
    }
  }

  /** Gives an event's data the nearest component of its element, while that is in a drawing. */
  public static void addComponent(VNode drawn, JSObject data) {
    for (VNode each = drawn; each != null; each = each.parent) {
      String ids = each.markupAttributes.text(ComponentIds.ATTRIBUTE);
      if (!ids.isEmpty()) {
        setComponent(data, ids);
        return;
      }
    }
  }

  /** Returns the value of a control or an option, or null if it is the user's or a widget's. */
  public static @Nullable String valueOf(Node control) {
    VNode drawn = VNode.of(control);
    if (drawn == null
        || Nodes.isCustomElement(control)
        || Nodes.closest(control, "[data-dombridge-keep]") != null) {
      return null;
    }
    AttributeList attributes = drawn.markupAttributes;
    // The drawn type, since a date picker may hide the field that it fills.
    String type = Strings.lowerCase(attributes.text("type"));
    boolean isTyped = drawn.is("TEXTAREA") || (drawn.is("INPUT") && !CHOSEN_TYPES.has(type));
    // What is typed into a field that a script has unlocked must be refused, and not replaced.
    if (isTyped && !(attributes.has("readonly") && Nodes.matches(control, "[readonly]"))) {
      return null;
    }
    if (drawn.is("TEXTAREA") || drawn.is("OUTPUT")) {
      return textOf(drawn);
    }
    if (type.equals("datetime-local")) {
      return shortestTime(attributes.text("value"));
    }
    if (attributes.has("value")) {
      return attributes.get("value");
    }
    if (drawn.is("OPTION")) {
      return collapseSpace(textOf(drawn));
    }
    return type.equals("checkbox") || type.equals("radio") ? "on" : "";
  }

  /** Tells whether it is the drawing that disables a control, and no script. */
  public static boolean isDisabled(Node control) {
    Node cause = Nodes.closest(control, "[disabled]");
    VNode drawn = cause == null ? null : VNode.of(cause);
    return drawn != null && drawn.markupAttributes.has("disabled");
  }

  private static String textOf(VNode node) {
    String text = node.is("#text") ? node.text : "";
    for (VNode child : node.children) {
      text = Strings.concat(text, textOf(child));
    }
    return text;
  }

  /** The view expects this form, which is the browser's. */
  @JSBody(
      params = "time",
      script = "return time.replace(/ /g, 'T').replace(/(T..:..):00(\\.0+)?$/, '$1');")
  private static native String shortestTime(String time);

  @JSBody(params = "text", script = "return (text.match(/[^ \\t\\n\\f\\r]+/g) || []).join(' ');")
  private static native String collapseSpace(String text);

  @JSBody(
      params = {"data", "ids"},
      script = "data.component = ids;")
  private static native void setComponent(JSObject data, String ids);

  @JSBody(params = "data", script = "data.id = data.name = data.href = data.data = undefined;")
  private static native void clear(JSObject data);

  @JSBody(
      params = {"data", "name", "value"},
      script =
          "if (/^(id|name|href)$/.test(name)) data[name] = value;"
              + "if (/^data-/.test(name)) (data.data = data.data || Object.create(null))["
              + "  name.slice(5).replace(/-[a-z]/g, function(s) { return s[1].toUpperCase(); })"
              + "] = value;")
  private static native void add(JSObject data, String name, String value);
}
