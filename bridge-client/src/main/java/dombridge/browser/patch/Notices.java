package dombridge.browser.patch;

import org.teavm.jso.JSClass;
import org.teavm.jso.JSModule;
import org.teavm.jso.JSObject;
import org.teavm.jso.JSTopLevel;
import org.teavm.jso.dom.html.HTMLElement;

/** The functions of notices.js. */
@JSClass
@JSModule("./notices.js")
@JSTopLevel
public final class Notices implements JSObject {
  private Notices() {}

  public static native HTMLElement showNotice(String text, String role, boolean stays);

  public static native void removeNotice(HTMLElement notice);

  static native void raiseNotices();
}
