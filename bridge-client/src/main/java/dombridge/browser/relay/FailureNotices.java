package dombridge.browser.relay;

import org.teavm.jso.JSClass;
import org.teavm.jso.JSModule;
import org.teavm.jso.JSObject;
import org.teavm.jso.JSTopLevel;
import org.teavm.jso.dom.html.HTMLElement;

/** The functions of failures.js. */
@JSClass
@JSModule("./failures.js")
@JSTopLevel
final class FailureNotices implements JSObject {
  private FailureNotices() {}

  static native void actionFailed(
      HTMLElement element, String elementType, ActionError error, String text, boolean deliberate);

  static native void stateChanged(String state);

  static native void awaitView();

  static native void connectionRefused(ActionError error);
}
