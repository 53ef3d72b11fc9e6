package dombridge.browser.relay;

import org.teavm.jso.JSClass;
import org.teavm.jso.JSModule;
import org.teavm.jso.JSObject;
import org.teavm.jso.JSTopLevel;

/** The functions of status-attributes.js. */
@JSClass
@JSModule("./status-attributes.js")
@JSTopLevel
final class StatusAttributes implements JSObject {
  private StatusAttributes() {}

  static native void countBusy(JSObject element, int change);

  static native void clearError(JSObject element);
}
