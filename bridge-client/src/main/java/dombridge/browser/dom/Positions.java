package dombridge.browser.dom;

import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSClass;
import org.teavm.jso.JSModule;
import org.teavm.jso.JSObject;
import org.teavm.jso.JSTopLevel;
import org.teavm.jso.dom.xml.Node;

/** The functions of positions.js. */
@JSClass
@JSModule("./positions.js")
@JSTopLevel
public final class Positions implements JSObject {

  private Positions() {}

  public static native JSObject caretOf(Node field);

  public static native void restoreCaret(Node field, JSObject caret, boolean takesFocus);

  public static native @Nullable JSObject scrollOf(Node element);

  public static native void restoreScroll(JSObject offset);
}
