package dombridge.browser.morph;

import static dombridge.browser.dom.Nodes.safe;

import dombridge.browser.dom.Nodes;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.dom.xml.Node;

/**
 * Where an element's drawn children are in the page. A script may have put other nodes among them,
 * and may have removed, wrapped, moved or replaced any.
 */
final class LiveChildren {
  /** The node that holds the children: the element, unless a script has wrapped them all. */
  final Node host;

  /** Whether a place was asked for among several nodes that stand in for drawn ones. */
  boolean hasGuessed;

  private final @Nullable VNode old;
  private final VNode wanted;
  private final Node element;

  /** The first new child that may still be the next to stay, and the node that marks its place. */
  private int ahead;

  private @Nullable Node mark;

  LiveChildren(@Nullable VNode old, VNode wanted, Node element) {
    this.old = old;
    this.wanted = wanted;
    this.element = element;
    host = old == null || old.isSnapshot ? element : hostOf(old.children, element);
  }

  private static Node hostOf(VNode[] children, Node element) {
    int first = 0;
    int last = children.length - 1;
    while (first < last && !children[first].isElement) {
      first++;
    }
    while (first < last && !children[last].isElement) {
      last--;
    }
    Node shared = first < last ? parentOf(children[first]) : null;
    boolean isWrapper =
        shared != null
            && shared != element
            && shared == parentOf(children[last])
            && safe(element).contains(shared);
    return isWrapper && shared != null ? shared : element;
  }

  private static @Nullable Node parentOf(VNode drawn) {
    return drawn.live == null ? null : safe(drawn.live).getParentNode();
  }

  /** Tells whether an old child is in the element, or anywhere else in the page. */
  boolean isPresent(VNode child) {
    Node live = child.live;
    return live != null
        && (parentOf(child) == host || safe(live).isConnected() || safe(element).contains(live));
  }

  /** Returns the host's child that is this node or holds it, or null. */
  @Nullable Node topOf(@Nullable Node node) {
    while (node != null && safe(node).getParentNode() != host) {
      node = safe(node).getParentNode();
    }
    return node;
  }

  /** Returns what a script has put in the place of an old child that is gone, or null. */
  @Nullable Node standInFor(VNode child) {
    if (old == null || old.isSnapshot || old.is("HEAD") || child.isBlankText()) {
      return null;
    }
    Node found = foreignNeighbour(old.children, child.index, -1);
    return found != null ? found : foreignNeighbour(old.children, child.index, 1);
  }

  /** Looks from the nearest sibling on one side, towards a child, for a node that is not drawn. */
  private @Nullable Node foreignNeighbour(VNode[] children, int index, int step) {
    Node sibling = null;
    for (int i = index + step; i >= 0 && i < children.length && sibling == null; i += step) {
      sibling = topOf(children[i].live);
    }
    Node next =
        sibling == null
            ? Nodes.property(host, step < 0 ? "firstChild" : "lastChild")
            : Nodes.property(sibling, step < 0 ? "nextSibling" : "previousSibling");
    VNode drawn = next == null ? null : VNode.of(next);
    return drawn != null && isOwn(drawn) ? null : next;
  }

  private boolean followsPresent(VNode child) {
    return old == null || child.index == 0 || isPresent(old.children[child.index - 1]);
  }

  private boolean isOwn(VNode drawn) {
    return drawn.parent == old || drawn.parent == wanted;
  }

  /**
   * Sets each old child's index to its place in the page, or to -1 if it is not in the host.
   *
   * @return false if a script has wrapped or replaced one
   */
  boolean indexAsInPage() {
    VNode[] children = old == null ? new VNode[0] : old.children;
    boolean arePlain = true;
    for (VNode child : children) {
      if (parentOf(child) != host) {
        arePlain &= topOf(child.live) == null && (isPresent(child) || standInFor(child) == null);
      }
    }
    for (VNode child : children) {
      child.index = -1;
    }
    int index = 0;
    for (Node each = safe(host).getFirstChild(); each != null; each = safe(each).getNextSibling()) {
      VNode drawn = VNode.of(each);
      if (drawn != null && isOwn(drawn)) {
        drawn.index = index++;
      }
    }
    return arePlain;
  }

  /**
   * Returns the node before which the new child at this index goes, or null for the end. That is
   * the next child that stays, so what a script has put behind the previous one stays with it. Ask
   * in ascending order.
   */
  @Nullable Node placeFor(int index, @Nullable Node previous) {
    if (ahead <= index) {
      ahead = index + 1;
      mark = null;
    }
    // A custom element's callback may have taken the mark away.
    for (; ahead < wanted.children.length; ahead++, mark = null) {
      VNode sibling = wanted.children[ahead];
      VNode staying = sibling.moves || old == null ? null : sibling.partner;
      if (staying != null && mark == null) {
        mark = isPresent(staying) ? staying.live : standInFor(staying);
        hasGuessed |= mark != null && mark != staying.live && !followsPresent(staying);
      }
      Node top = topOf(mark);
      if (top != null) {
        return top != mark && previous != null && safe(top).contains(previous) ? mark : top;
      }
    }
    return null;
  }
}
