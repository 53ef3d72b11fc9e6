package dombridge.browser.morph;

import static dombridge.browser.dom.Nodes.safe;

import dombridge.browser.dom.Controls;
import dombridge.browser.dom.Strings;
import dombridge.browser.dom.WordSet;
import dombridge.markup.ComponentIds;

/** What an element is recognised by, from one tree to the next. */
public final class NodeKeys {
  public static final String KEEP = "data-dombridge-keep";

  private static final WordSet IDENTIFYING =
      WordSet.of("id name data-id data-key " + KEEP + " " + ComponentIds.ATTRIBUTE);
  private static final WordSet CONTROLS = WordSet.of("INPUT TEXTAREA SELECT");

  /** Filling an empty script would run it, and a template's content is not its children. */
  private static final WordSet OPAQUE = WordSet.of("SCRIPT script TEMPLATE");

  private static final WordSet STATEFUL =
      WordSet.of("INPUT TEXTAREA SELECT SCRIPT script TEMPLATE DETAILS DIALOG");
  private static final WordSet FOCUSING_OR_PLAYING = WordSet.of("BUTTON IFRAME AUDIO VIDEO");
  private static final WordSet NOT_TEXT =
      WordSet.of("checkbox radio file hidden submit button image");

  private NodeKeys() {}

  /** Tells whether a morph must leave it as it is. */
  static boolean isKept(VNode node) {
    return node.attributes.has(KEEP);
  }

  /** Tells whether it has an identity, which is then the scope for the keys of those in it. */
  public static boolean isIdentified(VNode node) {
    for (int i = 0; i < node.attributes.size(); i++) {
      if (IDENTIFYING.has(node.attributes.name(i))) {
        return true;
      }
    }
    return false;
  }

  /** Tells whether it may be matched by its tag alone. Any other would pass on its state. */
  static boolean isInterchangeable(VNode node) {
    return !node.isElement || node.is("OPTION") || !(isStateful(node) || isCustomControl(node));
  }

  /** Tells whether it must not be mixed up: it has state, holds the focus, plays or scrolls. */
  static boolean isTracked(VNode node) {
    return !node.is("OPTION")
        && (FOCUSING_OR_PLAYING.has(node.name)
            || isStateful(node)
            || isCustomElement(node)
            || node.attributes.has("tabindex")
            || node.attributes.has("data-dombridge-follow")
            || (node.attributes.has("href") && (node.is("A") || node.is("a"))));
  }

  public static boolean isStateful(VNode node) {
    return STATEFUL.has(node.name) || isIdentified(node) || node.attributes.has("contenteditable");
  }

  static boolean isNativeControl(VNode node) {
    return CONTROLS.has(node.name);
  }

  static boolean isCustomElement(VNode node) {
    return node.isElement && node.name.indexOf('-') > 0;
  }

  static boolean isCustomControl(VNode node) {
    return isCustomElement(node) && Controls.isCustom(node.source);
  }

  /** Returns the ids of the components whose root it is, or the empty string. */
  static String componentOf(VNode element) {
    return element.attributes.text(ComponentIds.ATTRIBUTE);
  }

  /** Tells whether its key holds beyond its scope: in its component, or else in the whole tree. */
  static boolean hasGlobalKey(VNode node) {
    return !node.attributes.text("id").isEmpty() || !componentOf(node).isEmpty();
  }

  /** Tells whether the markup names this one element. Many may have the same name attribute. */
  static boolean hasOwnKey(VNode node) {
    return hasGlobalKey(node) || node.attributes.has("data-id") || node.attributes.has("data-key");
  }

  /**
   * Returns its tag with its id and component, or else with its type, its name and a box's value.
   */
  public static String keyOf(VNode element) {
    if (OPAQUE.has(element.name)) {
      return safe(element.source).getOuterHTML();
    }
    AttributeList attributes = element.attributes;
    String type = element.is("INPUT") ? inputType(element) : "";
    String kind = isKeyedByType(element, type) ? Strings.pair(element.name, type) : element.name;
    if (hasGlobalKey(element)) {
      return Strings.pair(Strings.pair(kind, attributes.text("id")), componentOf(element));
    }
    boolean isBox = type.equals("checkbox") || type.equals("radio");
    return Strings.pair(
        Strings.pair(Strings.pair(kind, attributes.text("name")), attributes.text("data-id")),
        Strings.pair(attributes.text("data-key"), isBox ? attributes.text("value") : ""));
  }

  static String inputType(VNode input) {
    String type = Strings.lowerCase(input.attributes.text("type"));
    return type.isEmpty() ? "text" : type;
  }

  /** A field that is known by its name or id may change between text types, to show a password. */
  private static boolean isKeyedByType(VNode element, String type) {
    return NOT_TEXT.has(type) || !(element.attributes.has("id") || element.attributes.has("name"));
  }
}
