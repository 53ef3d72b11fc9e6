package dombridge.browser.relay;

import org.teavm.jso.JSClass;
import org.teavm.jso.JSModule;
import org.teavm.jso.JSObject;
import org.teavm.jso.JSTopLevel;
import org.teavm.jso.dom.events.Event;

/** The functions of confirmation.js. */
@JSClass
@JSModule("./confirmation.js")
@JSTopLevel
final class Confirmation implements JSObject {
  private Confirmation() {}

  static native boolean hasQuestion(JSObject element);

  static native boolean allows(JSObject element, Event event);
}
