package dombridge.browser.dom;

import org.teavm.jso.JSClass;
import org.teavm.jso.JSModule;
import org.teavm.jso.JSObject;
import org.teavm.jso.JSTopLevel;

/** The functions of downloads.js. */
@JSClass
@JSModule("./downloads.js")
@JSTopLevel
public final class FileSaver implements JSObject {

  private FileSaver() {}

  public static native void download(String url);
}
