package dombridge.browser.patch;

import static dombridge.browser.dom.Nodes.safe;

import dombridge.browser.dom.Controls;
import dombridge.browser.dom.Dialogs;
import dombridge.browser.dom.DomEvents;
import dombridge.browser.dom.NodeMap;
import dombridge.browser.dom.Nodes;
import dombridge.browser.dom.PageElement;
import dombridge.browser.edits.PendingEvents;
import dombridge.events.internal.Tokenizer;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.core.JSString;
import org.teavm.jso.dom.xml.Node;

/**
 * Sets attributes. Some hold the user's own state: whether a details or dialog is open, a text
 * area's size, and a custom control's value. A morph changes those only when the markup's change.
 */
public final class Attributes {
  /** For each element with such attributes, what its markup last said. */
  private static final NodeMap<NodeMap<JSString>> MARKUP = NodeMap.weak();

  private Attributes() {}

  /** Notes what the markup said just before the user can first change it. */
  public static void install() {
    DomEvents.listenInWindow(
        "pointerdown click keydown",
        event -> {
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
        });
  }

  /** Makes an element's attributes those of the new markup, touching only those that differ. */
  static void morph(Node element, Node wanted) {
    String owned = ownedByUser(element);
    copy(safe(element), safe(wanted), owned, StatusAttributes.of(element));
    if (owned.isEmpty()) {
      return;
    }
    NodeMap<JSString> known = MARKUP.get(element);
    NodeMap<JSString> markup = read(wanted, owned);
    MARKUP.set(element, markup);
    for (String name : Tokenizer.split(owned)) {
      JSString value = markup.get(JSString.valueOf(name));
      JSString before = (known != null ? known : read(element, owned)).get(JSString.valueOf(name));
      if (value != before && !(value == null && known == null && isUsers(element, name))) {
        PendingEvents.change(element, null, () -> set(element, name, value));
      }
    }
  }

  /** Sets an attribute outright; null removes it. The next morph treats it like any other. */
  static void override(Node element, String name, @Nullable JSString value) {
    set(element, name, value);
    NodeMap<JSString> markup = MARKUP.get(element);
    if (markup != null) {
      markup.set(JSString.valueOf(name), value);
    }
  }

  private static void set(Node element, String name, @Nullable JSString value) {
    if (value == null) {
      // Without the attribute a modal dialog would be hidden, and still block the page.
      if (name.equals("open") && Nodes.matches(element, "dialog")) {
        safe(element).close();
      }
      safe(element).removeAttribute(name);
    } else if (name.startsWith("xlink:")) {
      safe(element).setAttributeNS("http://www.w3.org/1999/xlink", name, value.stringValue());
    } else {
      safe(element).setAttribute(name, value.stringValue());
    }
  }

  private static String ownedByUser(Node element) {
    if (Nodes.matches(element, "details,dialog")) {
      return "open";
    }
    return Nodes.matches(element, "textarea")
        ? "style"
        : Controls.isCustom(element) ? "checked value" : "";
  }

  private static void note(Node element) {
    String owned = ownedByUser(element);
    if (!owned.isEmpty() && !MARKUP.has(element)) {
      MARKUP.set(element, read(element, owned));
    }
  }

  /** No markup makes a dialog modal, so the open of a modal one is left out. */
  private static NodeMap<JSString> read(Node element, String names) {
    NodeMap<JSString> values = NodeMap.create();
    for (String name : Tokenizer.split(Nodes.matches(element, Dialogs.MODAL) ? "" : names)) {
      values.set(JSString.valueOf(name), JSString.valueOf(safe(element).getAttribute(name)));
    }
    return values;
  }

  /** Guesses, where the earlier markup is unknown, whether the user added an attribute. */
  private static boolean isUsers(Node element, String name) {
    return name.equals("style")
        ? isSizeOnly(Nodes.attribute(element, name))
        : Nodes.matches(element, "details:focus-within");
  }

  @JSBody(params = "style", script = "return /^((width|height): [^;]+; ?)+$/.test(style);")
  private static native boolean isSizeOnly(String style);

  /** Attribute nodes carry over a namespace, and names that setAttribute refuses. */
  @JSBody(
      params = {"element", "wanted", "owned", "status"},
      script =
          "element.getAttributeNames().concat(wanted.getAttributeNames()).forEach(function(name) {"
              + " var value = wanted.getAttribute(name);"
              + " if (value === element.getAttribute(name) || (owned + ' ' + status).split(' ').includes(name)) return;"
              + " value === null ? element.removeAttribute(name)"
              + "  : element.setAttributeNode(wanted.getAttributeNode(name).cloneNode()); });")
  private static native void copy(
      PageElement element, PageElement wanted, String owned, String status);
}
