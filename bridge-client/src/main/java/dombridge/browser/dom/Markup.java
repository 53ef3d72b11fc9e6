package dombridge.browser.dom;

import org.teavm.jso.JSClass;
import org.teavm.jso.JSModule;
import org.teavm.jso.JSObject;
import org.teavm.jso.JSTopLevel;
import org.teavm.jso.dom.xml.Node;

/** The functions of markup.js. */
@JSClass
@JSModule("./markup.js")
@JSTopLevel
public final class Markup implements JSObject {

  private Markup() {}

  public static native Node parseIn(Node element, String markup);

  public static native Node parseDocument(String markup);

  public static native String decode(String text);
}
