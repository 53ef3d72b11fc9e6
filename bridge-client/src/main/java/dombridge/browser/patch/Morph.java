package dombridge.browser.patch;

import dombridge.browser.dom.Nodes;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.dom.xml.Node;

/**
 * Changes an element's children into new markup, keeping every node that it can. Each node is
 * visited a fixed number of times, however the order changed.
 *
 * <p>An element with a key is found again anywhere below the target; any other, by its order among
 * the siblings of its tag.
 */
final class Morph {
  private final Node target;
  private final NodePool keyed = NodePool.create();

  /** Nodes that were passed over. They stay to the end, since one may hold a keyed element. */
  private final NodeSet spare = NodeSet.create();

  private final @Nullable Node focused;

  /** The focused element, if the user types or drags in it. */
  private final @Nullable Node edited;

  private @Nullable JSObject scroll;

  Morph(Node target) {
    this.target = target;
    focused = NodeOperations.focusedNear(target);
    edited = Nodes.matches(focused, ":read-write,[type=range]") ? focused : null;
  }

  void run(String markup) {
    collectKeyed(target, "");
    morphChildren(target, NodeOperations.parseIn(target, markup), "");
    spare.removeFromPage();
    if (focused != null && focused != NodeOperations.focusedNear(target)) {
      NodeOperations.refocus(focused);
    }
    if (scroll != null) {
      NodeOperations.restoreScroll(scroll);
    }
  }

  /**
   * Returns what identifies an element, or null. Without an id, a control is known by its name
   * within the nearest keyed element, which is the scope.
   */
  private static @Nullable String key(Node element, String scope) {
    if (!Nodes.matches(element, "[id],[name],option,script,template")) {
      return null;
    }
    // Filling an empty script would run it, and a template's content is not its children.
    if (Nodes.matches(element, "script,template")) {
      return NodeOperations.text(element, "outerHTML");
    }
    String id = Nodes.attribute(element, "id");
    if (!id.isEmpty()) {
      return element.getNodeName() + "#" + id;
    }
    boolean isChoice = Nodes.matches(element, "option,[type=checkbox],[type=radio]");
    return scope
        + element.getNodeName()
        + Nodes.attribute(element, "name")
        + (isChoice ? "=" + NodeOperations.text(element, "value") : "");
  }

  // Backwards, so that elements with the same key come out in the page's order.
  private void collectKeyed(Node parent, String scope) {
    for (Node child = parent.getLastChild(); child != null; child = child.getPreviousSibling()) {
      String key = key(child, scope);
      collectKeyed(child, key == null ? scope : key);
      if (key != null) {
        keyed.put(key, child);
      }
    }
  }

  private void morphChildren(Node parent, Node model, String scope) {
    if (parent == edited && Nodes.matches(parent, "[contenteditable]")) {
      return;
    }
    NodePool unkeyed = NodePool.create();
    for (Node child = parent.getLastChild(); child != null; child = child.getPreviousSibling()) {
      if (Nodes.isElement(child) && key(child, scope) == null) {
        unkeyed.put(child.getNodeName(), child);
      }
    }
    Node cursor = parent.getFirstChild();
    Node wanted = model.getFirstChild();
    while (wanted != null) {
      Node next = wanted.getNextSibling();
      String key = key(wanted, scope);
      Node node = key == null ? unkeyed.take(wanted.getNodeName()) : keyed.take(key);
      if (!Nodes.isElement(wanted) && cursor != null && sameType(cursor, wanted)) {
        node = cursor;
        NodeOperations.copyText(node, wanted);
      } else if (node == null) {

        node = needsFilling(wanted) ? wanted.cloneNode(false) : wanted;
        parent.insertBefore(node, cursor);
      } else {
        place(parent, node, cursor);
      }
      if (node != wanted && Nodes.isElement(node)) {
        morphElement(node, wanted, key == null ? scope : key);
      }
      cursor = node.getNextSibling();
      wanted = next;
    }
    for (; cursor != null; cursor = cursor.getNextSibling()) {
      spare.add(cursor);
    }
  }

  private void place(Node parent, Node node, @Nullable Node cursor) {
    if (!spare.delete(node) && node.getParentNode() == parent) {
      // It lies ahead. Passing over what is between moves nothing when rows were only deleted.
      // What the user is editing is never passed, since a move would end an IME composition.
      while (cursor != null && cursor != node && !Nodes.isWithin(edited, cursor)) {
        spare.add(cursor);
        cursor = cursor.getNextSibling();
      }
    }
    if (node != cursor) {
      if (scroll == null) {
        scroll = NodeOperations.saveScroll(target);
      }
      NodeOperations.move(parent, node, cursor);
    }
  }

  private void morphElement(Node element, Node wanted, String scope) {
    String defaults = NodeOperations.defaults(element);
    // The user opened it, and closing it would take their focus away.
    boolean inUse =
        Nodes.matches(element, "details,dialog:modal") && Nodes.isWithin(focused, element);
    NodeOperations.copyAttributes(
        element, wanted, StatusAttributes.attributesOf(element) + (inUse ? " open" : ""));
    morphChildren(element, wanted, scope);
    // What the user entered gives way only where the server changed its mind.
    if (element != edited && !defaults.equals(NodeOperations.defaults(element))) {
      NodeOperations.showDefaults(element);
    }
  }

  private static boolean sameType(Node one, Node other) {
    return one.getNodeName().equals(other.getNodeName());
  }

  /**
   * Tells whether a new element is copied and then filled like an old one: it may wrap old ones,
   * and an option would bring along having been the first, and so chosen, in the new markup.
   */
  @JSBody(
      params = "node",
      script =
          "return node instanceof Element && (node.index >= 0 || !!node.querySelector('[id],[name],option'));")
  private static native boolean needsFilling(Node node);

  /** A JavaScript Set. */
  abstract static class NodeSet implements JSObject {
    @JSBody(script = "return new Set();")
    static native NodeSet create();

    native void add(Node node);

    native boolean delete(Node node);

    @JSBody(
        script =
            "this.forEach(function(node) { node.parentNode && node.parentNode.removeChild(node); });")
    native void removeFromPage();
  }
}
