package dombridge.browser.bridge;

import dombridge.browser.dom.DomEvents;
import dombridge.browser.dom.Nodes;
import org.teavm.jso.JSObject;
import org.teavm.jso.dom.events.Event;
import org.teavm.jso.dom.events.KeyboardEvent;

/** Decides which DOM events are a {@code do}, so that one action of the user makes one. */
public final class Activation {
  private static final String DISABLED = ":disabled:not(fieldset),[aria-disabled=true]";
  private static final String CONTROL = "a[href],button,input,select,textarea,summary,label";
  // In these the browser clicks for both keys, or the user is typing or choosing.
  private static final String OWNS_BOTH_KEYS =
      "button,summary,select,textarea,:read-write,input:not([type=checkbox],[type=radio],[type=range])";

  private Activation() {}

  static boolean activates(Event event, JSObject element, boolean enabled) {
    String type = event.getType();
    JSObject origin = DomEvents.origin(event);
    if (Nodes.matches(element, "form")) {
      return type.equals("submit");
    }
    if (!enabled) {
      return false;
    }
    if (type.equals("click")) {
      return !leavesItToControl(event, element);
    }
    boolean isKeyStroke =
        type.equals("keypress")
            || (type.equals("keydown") && DomBridge.DELEGATION.nearest(origin, "keypress") == null);
    return isKeyStroke && !Nodes.matches(origin, OWNS_BOTH_KEYS) && isUnclickedKey(event, origin);
  }

  static boolean isDisabled(JSObject origin, JSObject element) {
    return Nodes.isWithin(Nodes.closest(origin, DISABLED), element)
        || Nodes.matches(element, ":disabled");
  }

  /** A click on a label is followed by one on its control, unless that is disabled. */
  public static boolean leavesItToControl(Event event, JSObject element) {
    JSObject label = Nodes.closest(DomEvents.origin(event), CONTROL);
    JSObject control = label == null ? null : Nodes.property(label, "control");
    if (control == null) {
      return false;
    }
    return Nodes.matches(control, DISABLED)
        ? label != null && Nodes.isWithin(label, element)
        : Nodes.isWithin(control, element) && !DomEvents.isPrevented(event);
  }

  private static boolean isUnclickedKey(Event event, JSObject origin) {
    KeyboardEvent stroke = (KeyboardEvent) event;
    if (stroke.isRepeat() || stroke.isComposing()) {
      return false;
    }
    // Enter clicks a link, and in a form's field the form's button. Space clicks a box.
    return DomEvents.isKey(event, "Enter")
        ? !Nodes.matches(origin, ":any-link,form input")
        : DomEvents.isKey(event, " ") && !Nodes.matches(origin, "input:not([type=range])");
  }
}
