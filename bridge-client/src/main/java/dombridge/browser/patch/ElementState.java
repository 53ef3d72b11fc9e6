package dombridge.browser.patch;

import org.teavm.jso.JSModule;
import org.teavm.jso.JSObject;
import org.teavm.jso.JSTopLevel;
import org.teavm.jso.dom.xml.Node;

/** What a control or a media element showed before an update. See element-state.js. */
abstract class ElementState implements JSObject {
  @JSTopLevel
  @JSModule("./element-state.js")
  static native boolean holdsState(Node node);

  @JSTopLevel
  @JSModule("./element-state.js")
  static native ElementState saveElementState(Node element);

  /** Brings what it shows in line with the update. */
  abstract void settle();
}
