package dombridge.browser.relay;

import org.teavm.jso.JSClass;
import org.teavm.jso.JSModule;
import org.teavm.jso.JSObject;
import org.teavm.jso.JSTopLevel;

/** The functions of passwords.js. */
@JSClass
@JSModule("./passwords.js")
@JSTopLevel
final class PasswordFields implements JSObject {
  private PasswordFields() {}

  static native void watchPasswords(JSObject node);
}
