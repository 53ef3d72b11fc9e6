package dombridge.browser.dom;

import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSClass;
import org.teavm.jso.JSModule;
import org.teavm.jso.JSObject;
import org.teavm.jso.JSTopLevel;
import org.teavm.jso.dom.xml.Node;

/** The functions of attributes.js. */
@JSClass
@JSModule("./attributes.js")
@JSTopLevel
public final class Attributes implements JSObject {

  private Attributes() {}

  public static native void set(Node element, String name, @Nullable String value);

  public static native void copy(Node from, String name, Node to);

  public static native void changeStyle(Node element, String before, String after);
}
