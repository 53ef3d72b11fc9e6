package dombridge.browser.input;

import static dombridge.browser.dom.Nodes.safe;

import dombridge.browser.dom.DomEvents;
import dombridge.browser.dom.Nodes;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.browser.Window;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.dom.events.Event;
import org.teavm.jso.dom.events.KeyboardEvent;
import org.teavm.jso.dom.html.HTMLDocument;
import org.teavm.jso.dom.xml.Node;

/** Carries out the keyboard shortcuts in data-dombridge-key. */
public final class Shortcuts {
  private static final String ATTRIBUTE = "data-dombridge-key";

  private Shortcuts() {}

  public static void install() {
    // Not captured, so that the page's own handlers can claim a key first.
    DomEvents.listen(Window.current(), "keydown", event -> press((KeyboardEvent) event), false);
  }

  private static void press(KeyboardEvent event) {
    // A browser's autofill fires keydown with no key.
    if (Nodes.property(event, "key") == null
        || DomEvents.isPrevented(event)
        || event.isRepeat()
        || event.isComposing()
        || isForFocusedElement(event)) {
      return;
    }
    Node element = elementFor(event);
    if (element != null) {
      event.preventDefault();
      if (Nodes.matches(element, "select,[readonly],:read-write,[type=range]")) {
        safe(element).focus();
      } else {
        safe(element).click();
      }
    }
  }

  /** Tells whether the key types into, or presses, the element that has the focus. */
  private static boolean isForFocusedElement(KeyboardEvent event) {
    if (event.isCtrlKey() || event.isAltKey() || event.isMetaKey()) {
      return false;
    }
    Node focused = DomEvents.origin(event);
    boolean presses = DomEvents.isKey(event, "Enter") || DomEvents.isKey(event, " ");
    return Nodes.matches(focused, ":read-write,select")
        || (presses && Nodes.matches(focused, "a,button,input,summary"));
  }

  private static @Nullable Node elementFor(KeyboardEvent event) {
    JSArray<Node> candidates = Nodes.findAll(scopeOf(event), "[" + ATTRIBUTE + "]");
    for (int i = 0; i < candidates.getLength(); i++) {
      Node each = candidates.get(i);
      if (new KeyCombination(Nodes.attribute(each, ATTRIBUTE)).matches(event)
          && Nodes.isRendered(each)
          && !Nodes.matches(each, ":disabled,[aria-disabled=true],[inert],[inert] *")) {
        return each;
      }
    }
    return null;
  }

  /** A modal dialog makes the rest of the page inert. */
  private static Node scopeOf(Event event) {
    Node origin = DomEvents.origin(event);
    Node modal = Nodes.isElement(origin) ? safe(origin).closest("dialog:modal") : null;
    if (modal == null) {
      modal = HTMLDocument.current().querySelector("dialog:modal");
    }
    return modal != null ? modal : HTMLDocument.current();
  }
}
