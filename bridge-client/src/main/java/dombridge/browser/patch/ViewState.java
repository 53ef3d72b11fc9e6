package dombridge.browser.patch;

import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSModule;
import org.teavm.jso.JSObject;
import org.teavm.jso.JSTopLevel;
import org.teavm.jso.dom.xml.Node;

/** The page's focus, caret, modal dialogs and scrolling before a morph. See view-state.js. */
abstract class ViewState implements JSObject {
  @JSTopLevel
  @JSModule("./view-state.js")
  static native ViewState saveViewState(Node target);

  /** Moves a node; where the browser can, with its focus, frames and animations alive. */
  abstract void move(Node parent, Node node, @Nullable Node before);

  /** Restores what the moves lost, and returns the element that got the focus back, if any. */
  abstract @Nullable Node restore();
}
