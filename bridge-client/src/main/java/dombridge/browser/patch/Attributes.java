package dombridge.browser.patch;

import org.teavm.jso.JSClass;
import org.teavm.jso.JSModule;
import org.teavm.jso.JSObject;
import org.teavm.jso.JSTopLevel;
import org.teavm.jso.dom.xml.Node;

/** The functions of attributes.js. */
@JSClass
@JSModule("./attributes.js")
@JSTopLevel
final class Attributes implements JSObject {
  private Attributes() {}

  static native void morphAttributes(Node element, Node wanted);
}
