package dombridge.browser.dom;

import org.teavm.jso.JSClass;
import org.teavm.jso.JSModule;
import org.teavm.jso.JSObject;
import org.teavm.jso.JSTopLevel;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.dom.events.Event;
import org.teavm.jso.dom.xml.Node;
import org.teavm.jso.file.File;

/** The functions of drags.js. */
@JSClass
@JSModule("./drags.js")
@JSTopLevel
public final class Drags implements JSObject {
  private Drags() {}

  public static native void setToken(Event start, String token);

  public static native boolean hasText(Event event);

  public static native String tokenOf(Event drop);

  public static native JSArray<File> filesOf(Event event);

  public static native boolean isOnSecondHalf(Event event, Node element);
}
