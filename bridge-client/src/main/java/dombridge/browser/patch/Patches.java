package dombridge.browser.patch;

import org.teavm.jso.JSClass;
import org.teavm.jso.JSModule;
import org.teavm.jso.JSObject;
import org.teavm.jso.JSTopLevel;

/** The functions of patches.js. */
@JSClass
@JSModule("./patches.js")
@JSTopLevel
public final class Patches implements JSObject {
  private Patches() {}

  public static native void applyPatches(JSObject patches, PageView view);
}
