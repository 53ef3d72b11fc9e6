package dombridge.browser.dom;

import org.teavm.jso.JSClass;
import org.teavm.jso.JSModule;
import org.teavm.jso.JSObject;
import org.teavm.jso.JSTopLevel;
import org.teavm.jso.browser.TimerHandler;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.dom.xml.Node;

/** The functions of mutations.js. */
@JSClass
@JSModule("./mutations.js")
@JSTopLevel
public final class Mutations implements JSObject {
  private Mutations() {}

  public static native void onChange(String attributes, TimerHandler listener);

  public static native JSObject recordInsertions();

  public static native JSArray<Node> insertedSince(JSObject recorder);
}
