package dombridge.browser.dom;

import org.teavm.jso.JSClass;
import org.teavm.jso.JSModule;
import org.teavm.jso.JSObject;
import org.teavm.jso.JSTopLevel;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.dom.xml.Node;

/** The functions of selectors.js. */
@JSClass
@JSModule("./selectors.js")
@JSTopLevel
public final class Selectors implements JSObject {

  private Selectors() {}

  public static native JSArray<Node> select(String selector);
}
