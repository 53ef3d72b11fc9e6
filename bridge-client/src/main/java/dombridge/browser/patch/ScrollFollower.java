package dombridge.browser.patch;

import org.teavm.jso.JSClass;
import org.teavm.jso.JSModule;
import org.teavm.jso.JSObject;
import org.teavm.jso.JSTopLevel;

/** The functions of follow.js. */
@JSClass
@JSModule("./follow.js")
@JSTopLevel
final class ScrollFollower implements JSObject {
  private ScrollFollower() {}

  static native void noteEnds();

  static native void scrollToEnds();
}
