package dombridge.browser.bridge;

import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.dom.events.Event;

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
    JSObject origin = Dom.origin(event);
    if (Dom.matches(element, "form")) {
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
    return isKeyStroke && !Dom.matches(origin, OWNS_BOTH_KEYS) && isUnclickedKey(event, origin);
  }

  static boolean isDisabled(JSObject origin, JSObject element) {
    return Dom.isWithin(Dom.closest(origin, DISABLED), element)
        || Dom.matches(element, ":disabled");
  }

  /** A click on a label is followed by one on its control, unless that is disabled. */
  public static boolean leavesItToControl(Event event, JSObject element) {
    JSObject label = Dom.closest(Dom.origin(event), CONTROL);
    JSObject control = label == null ? null : Dom.property(label, "control");
    if (control == null) {
      return false;
    }
    return Dom.matches(control, DISABLED)
        ? label != null && Dom.isWithin(label, element)
        : Dom.isWithin(control, element) && Dom.property(event, "defaultPrevented") == null;
  }

  private static boolean isUnclickedKey(Event event, JSObject origin) {
    // Enter clicks a link, and in a form's field the form's button. Space clicks a box.
    return isKey(event, "Enter")
        ? !Dom.matches(origin, ":any-link,form input")
        : isKey(event, " ") && !Dom.matches(origin, "input:not([type=range])");
  }

  @JSBody(
      params = {"event", "key"},
      script = "return event.key == key && !event.repeat && !event.isComposing;")
  private static native boolean isKey(Event event, String key);
}
