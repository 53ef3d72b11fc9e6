package dombridge.browser.morph;

import static dombridge.browser.dom.Nodes.safe;

import dombridge.browser.dom.Attributes;
import dombridge.browser.dom.Dialogs;
import dombridge.browser.dom.DomEvents;
import dombridge.browser.dom.NodeMap;
import dombridge.browser.dom.Nodes;
import dombridge.browser.edits.PendingEvents;
import dombridge.events.internal.Tokenizer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.core.JSString;
import org.teavm.jso.dom.events.Event;
import org.teavm.jso.dom.xml.Node;

/**
 * The attributes that hold the user's own state: whether a details or a dialog is open, a text
 * area's size, and a custom control's value. A morph changes those only when the markup's change.
 */
public final class UserAttributes {
  private static final List<String> NONE = new ArrayList<>();
  private static final List<String> OPEN = Tokenizer.split("open");
  private static final List<String> STYLE = Tokenizer.split("style");
  private static final List<String> VALUE = Tokenizer.split("checked value");

  /** What the markup last said of them, by element and then by name. */
  private static final NodeMap<NodeMap<JSString>> LAST_MARKUP = NodeMap.weak();

  private UserAttributes() {}

  /** From now on, notes what the markup said just before the user can first change it. */
  public static void watch() {
    DomEvents.listenInWindow("pointerdown click keydown", UserAttributes::noteAround);
  }

  /** Sets an attribute outright, or with null removes it. The next morph treats it as markup. */
  public static void override(Node element, String name, @Nullable String value) {
    set(element, name, value);
    NodeMap<JSString> known = LAST_MARKUP.get(element);
    if (known != null) {
      known.set(JSString.valueOf(name), JSString.valueOf(value));
    }
  }

  static List<String> namesOn(VNode element) {
    if (element.is("DETAILS") || element.is("DIALOG")) {
      return OPEN;
    }
    if (element.is("TEXTAREA")) {
      return STYLE;
    }
    return NodeKeys.isCustomControl(element) ? VALUE : NONE;
  }

  static void morph(VNode old, VNode wanted, Node element, List<String> names) {
    NodeMap<JSString> known = LAST_MARKUP.get(element);
    boolean isGuess = old.isSnapshot && known == null;
    if (isGuess) {
      known = read(old, element, names);
    }
    LAST_MARKUP.set(element, read(wanted, null, names));
    for (String name : names) {
      String value = wanted.attributes.get(name);
      String before =
          old.isSnapshot && known != null ? textOf(known, name) : old.attributes.get(name);
      if (AttributeMorph.isSame(value, before)
          || (isGuess && value == null && seemsUsers(element, name))) {
        continue;
      }
      if (names == STYLE && !old.isSnapshot) {
        AttributeMorph.change(element, name, before, wanted);
      } else {
        PendingEvents.change(element, null, () -> set(element, name, value));
      }
    }
  }

  private static void noteAround(Event event) {
    for (Node node = DomEvents.origin(event); node != null; node = Nodes.parent(node)) {
      note(node);
      // Opening one of a group of details closes another.
      if (Nodes.matches(node, "details[name]")) {
        JSArray<Node> group = Nodes.findAll(safe(node).getRootNode(), "details[name]");
        for (int i = 0; i < group.getLength(); i++) {
          note(group.get(i));
        }
      }
    }
  }

  private static void note(Node node) {
    if (Nodes.isElement(node) && !LAST_MARKUP.has(node)) {
      var element = new VNode(node);
      List<String> names = namesOn(element);
      if (!names.isEmpty()) {
        LAST_MARKUP.set(node, read(element, node, names));
      }
    }
  }

  /** No markup makes a dialog modal, so the open of a modal one is left out. */
  private static NodeMap<JSString> read(VNode element, @Nullable Node live, List<String> names) {
    NodeMap<JSString> values = NodeMap.create();
    if (!Nodes.matches(live, Dialogs.MODAL)) {
      for (String name : names) {
        values.set(JSString.valueOf(name), JSString.valueOf(element.attributes.get(name)));
      }
    }
    return values;
  }

  private static @Nullable String textOf(NodeMap<JSString> values, String name) {
    JSString value = values.get(JSString.valueOf(name));
    return value == null ? null : value.stringValue();
  }

  /** Guesses, where the earlier markup is unknown, whether the user added an attribute. */
  private static boolean seemsUsers(Node element, String name) {
    return name.equals("style")
        ? isOnlySize(Nodes.attribute(element, name))
        : Nodes.matches(element, "details:focus-within");
  }

  private static void set(Node element, String name, @Nullable String value) {
    // Without the attribute a modal dialog would be hidden, and still block the page.
    if (value == null && name.equals("open") && Nodes.matches(element, "dialog")) {
      safe(element).close();
    }
    Attributes.set(element, name, value);
  }

  @JSBody(params = "style", script = "return /^((width|height): [^;]+; ?)+$/.test(style);")
  private static native boolean isOnlySize(String style);
}
