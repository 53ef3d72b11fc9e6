package dombridge.browser.input;

import static dombridge.browser.dom.Nodes.safe;

import dombridge.browser.bridge.DomBridge;
import dombridge.browser.bridge.Marks;
import dombridge.browser.dom.DomEvents;
import dombridge.browser.dom.Nodes;
import dombridge.browser.dom.WordSet;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.dom.events.Event;
import org.teavm.jso.dom.events.KeyboardEvent;
import org.teavm.jso.dom.html.HTMLElement;
import org.teavm.jso.dom.xml.Node;

/** Reads data-dombridge-keydown. The marked element that has it is the owner of those keys. */
public final class ListedKeys {
  private static final String ATTRIBUTE = "data-dombridge-keydown";
  private static final String OWNER = "[" + ATTRIBUTE + "]";

  private static final WordSet PART_OF_TYPING =
      WordSet.of("Backspace Delete Dead Process Unidentified Shift CapsLock Alt AltGraph Control");

  private ListedKeys() {}

  public static boolean isOwner(JSObject element) {
    return Nodes.matches(element, OWNER);
  }

  /** Returns the nearest marked element around the focus that lists the key. */
  public static @Nullable HTMLElement ownerOf(KeyboardEvent event) {
    Node origin = DomEvents.origin(event);
    Node owner = hasKey(event) && !Marks.isIgnored(origin) ? Nodes.closest(origin, OWNER) : null;
    while (owner != null && !(takesKeys(owner) && lists(owner, event))) {
      owner = Nodes.closest(Nodes.parent(owner), OWNER);
    }
    return (HTMLElement) owner;
  }

  /** For an event in a list box, returns the owner whose field names that box in aria-controls. */
  public static @Nullable HTMLElement ownerOfListBox(Event event) {
    Node box = Nodes.closest(DomEvents.origin(event), "[role=listbox][id]");
    if (box == null) {
      return null;
    }
    Node field = controllerOf(safe(box).getRootNode(), Nodes.attribute(box, "id"));
    return (HTMLElement) Nodes.closest(field, OWNER);
  }

  /** Tells whether the key is no part of writing a text, as an arrow, Tab or Ctrl+S is not. */
  public static boolean typesNothing(KeyboardEvent event) {
    // Windows reports AltGr as Ctrl and Alt.
    boolean isCommand = event.isMetaKey() || (event.isCtrlKey() && !event.isAltKey());
    return hasKey(event) && !PART_OF_TYPING.has(event.getKey()) && (isCommand || isNamed(event));
  }

  /** Asks for keypress too, since keydown is not bridged until the page knows of its listener. */
  private static boolean takesKeys(Node element) {
    return DomBridge.isBridged(element, "keydown") || DomBridge.isBridged(element, "keypress");
  }

  private static boolean lists(Node owner, KeyboardEvent event) {
    for (String written : wordsOf(Nodes.attribute(owner, ATTRIBUTE))) {
      if (new KeyCombination(written).matches(event)) {
        return true;
      }
    }
    return false;
  }

  /** A browser's autofill fires keydown with no key. */
  private static boolean hasKey(KeyboardEvent event) {
    return Nodes.property(event, "key") != null;
  }

  @JSBody(params = "event", script = "return /^[A-Z]\\w/.test(event.key);")
  private static native boolean isNamed(KeyboardEvent event);

  @JSBody(params = "text", script = "return text.match(/\\S+/g) || [];")
  private static native String[] wordsOf(String text);

  @JSBody(
      params = {"root", "id"},
      script = "return root.querySelector('[aria-controls~=\"' + CSS.escape(id) + '\"]');")
  private static native @Nullable Node controllerOf(Node root, String id);
}
