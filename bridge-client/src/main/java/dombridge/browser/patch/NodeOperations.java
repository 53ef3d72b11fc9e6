package dombridge.browser.patch;

import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.dom.xml.Node;

/** The DOM operations that patches are made of. */
final class NodeOperations {
  private NodeOperations() {}

  /** Returns the element with the focus, as seen from this node's document or shadow root. */
  @JSBody(params = "node", script = "return node.getRootNode().activeElement || null;")
  static native @Nullable Node focusedNear(Node node);

  @JSBody(params = "element", script = "element.focus({preventScroll: true});")
  static native void refocus(Node element);

  /**
   * Returns a copy of the element with this markup inside, so that rows, options and SVG are read
   * as they would be there. It belongs to a document in which nothing loads or runs.
   */
  @JSBody(
      params = {"element", "markup"},
      script =
          "var copy = document.createElement('template').content.ownerDocument.importNode(element);"
              + "copy.innerHTML = markup;"
              + "return copy;")
  static native Node parseIn(Node element, String markup);

  /** Moves a node; where the browser can, with its focus, frames and animations alive. */
  @JSBody(
      params = {"parent", "node", "before"},
      script = "(parent.moveBefore || parent.insertBefore).call(parent, node, before);")
  static native void move(Node parent, Node node, @Nullable Node before);

  @JSBody(
      params = {"element", "name"},
      script = "return element[name] + '';")
  static native String text(Node element, String name);

  @JSBody(
      params = {"node", "wanted"},
      script = "if (node.data != wanted.data) node.data = wanted.data;")
  static native void copyText(Node node, Node wanted);

  /**
   * Makes the attributes equal, touching only those that differ and removing none that is listed.
   * Attribute nodes carry over a namespace, and names that setAttribute refuses.
   */
  @JSBody(
      params = {"element", "wanted", "kept"},
      script =
          "element.getAttributeNames().forEach(function(name) {"
              + " wanted.hasAttribute(name) || kept.split(' ').includes(name)"
              + "  || element.removeAttribute(name); });"
              + "wanted.getAttributeNames().forEach(function(name) {"
              + " element.getAttribute(name) === wanted.getAttribute(name)"
              + "  || element.setAttributeNode(wanted.getAttributeNode(name).cloneNode()); });")
  static native void copyAttributes(Node element, Node wanted, String kept);

  /** Sums up what the markup says a control holds, as opposed to what the user made of it. */
  @JSBody(
      params = "control",
      script =
          "return '' + [control.defaultValue, control.defaultChecked, control.defaultSelected];")
  static native String defaults(Node control);

  @JSBody(
      params = "control",
      script =
          "if (control.index >= 0) control.selected = control.defaultSelected;"
              + "else if (/checkbox|radio/.test(control.type)) control.checked = control.defaultChecked;"
              + "else if (!control.files) control.value = control.defaultValue;")
  static native void showDefaults(Node control);

  /** Returns the scroll offsets within an element, for {@link #restoreScroll}. */
  @JSBody(
      params = "root",
      script =
          "return Array.from(root.querySelectorAll('*'), function(e) {"
              + " return [e, e.scrollLeft, e.scrollTop];"
              + "}).filter(function(s) { return s[1] || s[2]; });")
  static native JSObject saveScroll(Node root);

  @JSBody(
      params = "saved",
      script =
          "saved.forEach(function(s) { s[0].scrollTo({left: s[1], top: s[2], behavior: 'instant'}); });")
  static native void restoreScroll(JSObject saved);
}
