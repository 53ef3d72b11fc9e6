package dombridge.browser.patch;

import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSModule;
import org.teavm.jso.JSObject;
import org.teavm.jso.JSTopLevel;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.dom.xml.Node;

/** Which old element each new one is, as decided before a morph. See node-matcher.js. */
abstract class NodeMatcher implements JSObject {
  @JSTopLevel
  @JSModule("./node-matcher.js")
  static native NodeMatcher matchNodes(Node target, Node model, @Nullable Node focused);

  @JSTopLevel
  @JSModule("./node-matcher.js")
  static native boolean isInterchangeable(Node node);

  @JSTopLevel
  @JSModule("./node-matcher.js")
  static native boolean isKept(Node node);

  /** Returns the old element that this new one is, or null. */
  abstract @Nullable Node oldOf(Node wanted);

  abstract @Nullable Node newOf(Node old);

  /** Tells whether a new element has a descendant that is an old one. */
  abstract boolean wrapsMatch(Node wanted);

  abstract JSArray<Node> matchedOldElements();
}
