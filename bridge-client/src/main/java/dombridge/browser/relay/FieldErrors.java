package dombridge.browser.relay;

import org.teavm.jso.JSClass;
import org.teavm.jso.JSModule;
import org.teavm.jso.JSObject;
import org.teavm.jso.JSTopLevel;

/** The functions of field-errors.js. */
@JSClass
@JSModule("./field-errors.js")
@JSTopLevel
final class FieldErrors implements JSObject {
  private FieldErrors() {}

  static native String showFieldErrors(JSObject action, ActionError error);

  static native void clearFieldErrors(JSObject action);

  static native void restoreFieldErrors();
}
