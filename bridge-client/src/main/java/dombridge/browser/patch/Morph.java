package dombridge.browser.patch;

import static dombridge.browser.dom.Nodes.safe;

import dombridge.browser.dom.NodeMap;
import dombridge.browser.dom.Nodes;
import dombridge.browser.edits.UserEdits;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSObject;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.core.JSString;
import org.teavm.jso.dom.xml.Node;

/**
 * Changes an element's children into new markup. Apart from the user's own state, the result equals
 * a freshly loaded page. Each node is visited a fixed number of times, however the order changed.
 *
 * <p>The callbacks of custom elements may change the page at any step, so no position is trusted
 * across a step.
 */
final class Morph {
  /** These lose state when they are taken out of the page, which a move does in some browsers. */
  private static final String FRAGILE = ":is(dialog:modal,:popover-open,iframe,audio,video)";

  /** The markup that each custom element was last given as its children. */
  private static final NodeMap<JSString> GIVEN = NodeMap.weak();

  private final Node target;
  private final Node model;
  private final ViewState view;
  private final @Nullable Node focused;
  private final NodeMatcher matcher;

  /** Old nodes with no place yet. They stay to the end, since one may hold a matched element. */
  private final NodeMap<JSObject> unused = NodeMap.create();

  /** Old nodes that were passed over in their parent, and so must move if it wants them later. */
  private final NodeMap<JSObject> passed = NodeMap.create();

  /** Fragile elements, the focused one, and their ancestors. Their siblings move instead. */
  private final NodeMap<JSObject> pinned = NodeMap.create();

  /** {@code model} is a copy of the target with the new children, from markup.js. */
  Morph(Node target, Node model) {
    this.target = target;
    this.model = model;
    view = ViewState.saveViewState(target);
    focused = Nodes.focusedNear(target);
    matcher = NodeMatcher.matchNodes(target, model, focused);
  }

  void run(boolean withAttributes) {
    JSArray<ElementState> states = new JSArray<>();
    JSArray<Node> matched = matcher.matchedOldElements();
    for (int i = 0; i < matched.getLength(); i++) {
      Node old = matched.get(i);
      if (old != target && ElementState.holdsState(old)) {
        states.push(ElementState.saveElementState(old));
      }
      if (old == focused || Nodes.matches(old, FRAGILE)) {
        for (Node up = old; up != null && !pinned.has(up); up = safe(up).getParentNode()) {
          pinned.add(up);
        }
      }
    }
    rememberGiven();
    morphElement(target, model, withAttributes);
    JSArray<Node> leftovers = unused.keyArray();
    for (int i = 0; i < leftovers.getLength(); i++) {
      safe(leftovers.get(i)).remove();
    }
    for (int i = 0; i < states.getLength(); i++) {
      states.get(i).settle();
    }
    UserEdits.reinserted(view.restore());
  }

  /** Notes that an update has changed what the custom elements around this one were given. */
  static void forgetGiven(Node element) {
    for (Node each = element; each != null; each = Nodes.parent(each)) {
      GIVEN.delete(each);
    }
  }

  /** Notes the markup in each new custom element, before it has had a chance to draw. */
  private void rememberGiven() {
    JSArray<Node> elements = Nodes.findAll(model, ":not(:defined)");
    for (int i = 0; i < elements.getLength(); i++) {
      Node element = elements.get(i);
      if (Nodes.isCustomElement(element)) {
        GIVEN.set(element, JSString.valueOf(safe(element).getInnerHTML()));
      }
    }
  }

  private void morphElement(Node element, Node wanted, boolean withAttributes) {
    JSString given = GIVEN.get(wanted);
    // A custom element keeps what it drew for as long as it is given the same children.
    boolean keepsChildren =
        (given != null && given == GIVEN.get(element) && Nodes.matches(element, ":defined"))
            || (element == focused && Nodes.matches(element, "[contenteditable]:read-write"));
    if (given != null) {
      GIVEN.set(element, given);
    }
    NodePool pool = NodePool.create();
    // Backwards, so that the pool gives them out in the page's order.
    for (Node child = keepsChildren ? null : safe(element).getLastChild();
        child != null;
        child = safe(child).getPreviousSibling()) {
      unused.add(child);
      if (matcher.newOf(child) == null && NodeMatcher.isInterchangeable(child)) {
        pool.put(child);
      }
    }
    if (withAttributes) {
      Attributes.morphAttributes(element, wanted);
    }
    if (!keepsChildren) {
      morphChildren(element, wanted, pool);
    }
  }

  private void morphChildren(Node parent, Node wantedParent, NodePool pool) {
    JSArray<Node> children = Nodes.children(wantedParent);
    Node cursor = safe(parent).getFirstChild();
    for (int i = 0; i < children.getLength(); i++) {
      Node wanted = children.get(i);
      Node node = matcher.oldOf(wanted);
      if (node == null && NodeMatcher.isInterchangeable(wanted)) {
        node = pool.take(wanted);
      }
      if (node != null) {
        if (safe(node).getParentNode() == parent && !passed.has(node)) {
          // It lies ahead. Passing over what is between moves nothing when rows were only deleted.
          while (cursor != null && cursor != node && !staysAhead(cursor, node)) {
            passed.add(cursor);
            cursor = safe(cursor).getNextSibling();
          }
        }
        if (node != cursor) {
          view.move(parent, node, cursor);
        }
        unused.delete(node);
        if (!NodeMatcher.isKept(node)) {
          morphElement(node, wanted, true);
        }
      } else if (cursor != null && unused.has(cursor) && isSameKindOfText(cursor, wanted)) {
        node = cursor;
        unused.delete(node);
        if (!node.getNodeValue().equals(wanted.getNodeValue())) {
          node.setNodeValue(wanted.getNodeValue());
        }
      } else {
        node = insert(parent, wanted, cursor);
      }
      if (safe(node).getParentNode() == parent) {
        cursor = safe(node).getNextSibling();
      } else if (cursor != null && safe(cursor).getParentNode() != parent) {
        cursor = null;
      }
    }
  }

  private boolean staysAhead(Node obstacle, Node node) {
    return pinned.has(obstacle) && !(pinned.has(node) && Nodes.isWithin(focused, node));
  }

  /** Inserts a new node. One that wraps old elements is copied, and then filled like an old one. */
  private Node insert(Node parent, Node wanted, @Nullable Node before) {
    // An option would bring along having been the first, and so chosen, in the new markup.
    boolean fills = matcher.wrapsMatch(wanted) || Nodes.matches(wanted, "option,optgroup");
    Node node = fills ? safe(wanted).cloneNode(false) : wanted;
    // A custom element expects its children to be there when it is connected.
    boolean fillsFirst = fills && Nodes.isCustomElement(wanted);
    if (fillsFirst) {
      morphElement(node, wanted, false);
    }
    boolean isStillThere = before != null && safe(before).getParentNode() == parent;
    safe(parent).insertBefore(node, isStillThere ? before : null);
    if (fills && !fillsFirst) {
      morphElement(node, wanted, false);
    }
    return node;
  }

  private static boolean isSameKindOfText(Node old, Node wanted) {
    return !Nodes.isElement(old) && safe(old).getNodeType() == safe(wanted).getNodeType();
  }
}
