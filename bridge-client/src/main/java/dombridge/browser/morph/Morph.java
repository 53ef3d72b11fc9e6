package dombridge.browser.morph;

import static dombridge.browser.dom.Nodes.safe;

import dombridge.browser.dom.Nodes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.dom.html.HTMLDocument;
import org.teavm.jso.dom.xml.Node;

/**
 * Applies the difference between two trees to the page. If the old tree is a snapshot of the page,
 * the result equals the new tree, apart from the user's own state. If it is an earlier drawing,
 * what the two agree on is not touched, and so what scripts did stays.
 *
 * <p>The callbacks of custom elements may change the page at any step, so no position is trusted
 * across a step.
 */
public final class Morph {
  /** Whether the new tree joins a drawing, and so is linked to the page. */
  private final boolean links;

  /** Whether the next drawing may share the new tree, so that the page gets copies of its nodes. */
  private final boolean copies;

  private final MorphPlan plan;

  /** Old nodes with no place yet. They stay to the end, since one may hold a matched element. */
  private final List<VNode> leaving = new ArrayList<>();

  private boolean hasAddedCustomElement;

  private Morph(boolean links, boolean copies, MorphPlan plan) {
    this.links = links;
    this.copies = copies;
    this.plan = plan;
  }

  /**
   * Makes the children of an element in the page equal to those of a new tree.
   *
   * @param links whether the new tree joins a drawing, and so must be linked to the page
   */
  public static void morphChildren(Node target, VNode wanted, boolean links) {
    run(snapshotOf(target), wanted, target, links, false, new ArrayList<>());
  }

  /** Makes an element in the page equal to any number of new nodes, and spares its siblings. */
  public static void morphElement(Node target, VNode[] wanted) {
    Node parent = safe(target).getParentNode();
    // New nodes go before this, where they would otherwise go to the parent's end.
    Node end = HTMLDocument.current().createComment("");
    safe(parent).insertBefore(end, safe(target).getNextSibling());
    VNode oldEnd = snapshotOf(end);
    VNode newEnd = VNode.read(end);
    VNode.pair(oldEnd, newEnd);
    VNode old = fragmentOf(new VNode[] {snapshotOf(target)}, oldEnd);
    old.isSnapshot = true;
    try {
      run(old, fragmentOf(wanted, newEnd), parent, false, false, new ArrayList<>());
    } finally {
      Nodes.remove(end);
    }
  }

  private static VNode fragmentOf(VNode[] nodes, VNode last) {
    VNode[] children = new VNode[nodes.length + 1];
    System.arraycopy(nodes, 0, children, 0, nodes.length);
    children[nodes.length] = last;
    var fragment = new VNode(HTMLDocument.current().createElement("div"));
    fragment.setChildren(children);
    return fragment;
  }

  /**
   * Applies the difference between two drawings. Some of their nodes may be paired already.
   *
   * @return the new elements whose content was left as it is, because the user is editing it
   */
  public static List<VNode> redraw(VNode old, VNode wanted, Node root) {
    List<VNode> postponed = new ArrayList<>();
    wanted.link(root);
    AttributeMorph.apply(old, wanted, root);
    for (VNode conflict : run(old, wanted, root, true, true, postponed)) {
      if (conflict.live != null) {
        run(snapshotOf(conflict.live), conflict, conflict.live, true, true, postponed);
      }
    }
    return postponed;
  }

  /** Removes a drawn node from the page, for a caller that takes it out of the drawing. */
  public static void discard(VNode drawn) {
    remove(drawn, true);
    drawn.dispose();
  }

  /** Has the next redraw undo all that scripts did in a drawn element. */
  public static void reread(VNode drawn, boolean withAttributes) {
    Node live = drawn.live;
    if (live != null) {
      VNode snapshot = snapshotOf(live);
      drawn.setChildren(snapshot.children);
      drawn.isSnapshot = true;
      drawn.attributes = withAttributes ? snapshot.attributes : drawn.attributes;
      drawn.markDirty();
    }
  }

  private static VNode snapshotOf(Node element) {
    VNode snapshot = VNode.readPage(element);
    markSnapshot(snapshot);
    return snapshot;
  }

  private static void markSnapshot(VNode node) {
    node.isSnapshot = true;
    for (VNode child : node.children) {
      markSnapshot(child);
    }
  }

  /** Returns the new elements where the difference had no place. */
  private static List<VNode> run(
      VNode old, VNode wanted, Node target, boolean links, boolean copies, List<VNode> postponed) {
    var plan = new MorphPlan(old, wanted, target);
    var focusAndScroll = new FocusAndScroll(target, plan.moving);
    var morph = new Morph(links, copies, plan);
    if (!wanted.keepsChildren) {
      morph.updateChildren(old, wanted, target);
    }
    for (VNode each : morph.leaving) {
      remove(each, true);
    }
    plan.states.settle();
    focusAndScroll.restore();
    for (VNode each : plan.postponed) {
      postponed.add(each);
    }
    if (links) {
      old.dispose();
      wanted.unpair();
      for (VNode each : plan.selfDrawn) {
        PageLinker.link(each, VNode.readPage(each.live == null ? target : each.live));
      }
    }
    return plan.conflicts;
  }

  private void update(VNode old, VNode wanted, Node live) {
    old.isPlaced = true;
    if (wanted.isUnchanged) {
      takeLinks(old, wanted);
      return;
    }
    link(wanted, live);
    if (!wanted.isElement) {
      if (!old.text.equals(wanted.text)) {
        live.setNodeValue(wanted.text);
      }
    } else if (!wanted.isKept) {
      AttributeMorph.apply(old, wanted, live);
      if (!wanted.keepsChildren) {
        updateChildren(old, wanted, live);
      }
    }
  }

  private void updateChildren(@Nullable VNode old, VNode wanted, Node element) {
    var siblings = new LiveChildren(old, wanted, element);
    if (old != null && !noteLeaving(old, siblings)) {
      noteConflict(wanted);
      return;
    }
    Node previous = null;
    for (int i = 0; i < wanted.children.length; i++) {
      VNode child = wanted.children[i];
      if (old != null && child.isShared() && !child.moves) {
        previous = child.live;
        continue;
      }
      VNode partner = old == null && child.isShared() ? null : child.partner;
      Node live = partner == null ? null : partner.live;
      if (!plan.isFollowed(wanted, child) || (partner != null && live == null)) {
        continue;
      }
      if (partner == null || live == null) {
        previous = insert(child, siblings, i, previous);
        continue;
      }
      if (child.moves
          || (hasAddedCustomElement && partner.isSnapshot && !follows(live, previous, element))
          || (!child.isUnchanged && !partner.isSnapshot && !siblings.isPresent(partner))) {
        move(live, wanted, siblings.host, siblings.placeFor(i, previous));
      }
      if (partner != child) {
        update(partner, child, live);
      }
      previous = live;
    }
    if (siblings.hasGuessed) {
      noteConflict(wanted);
    }
  }

  /** Notes the old children that may go, unless a script has hidden one from its change. */
  private boolean noteLeaving(VNode old, LiveChildren siblings) {
    int before = leaving.size();
    for (int i = 0; i < old.children.length; i++) {
      VNode child = old.children[i];
      child.index = i;
      if (child.isShared() || !plan.isFollowed(old, child)) {
        continue;
      }
      leaving.add(child);
      VNode partner = child.partner;
      boolean changes = partner == null || !partner.isUnchanged || partner.moves;
      if (changes && !child.isSnapshot && !child.isBlankText() && isAltered(child, siblings)) {
        while (leaving.size() > before) {
          leaving.remove(leaving.size() - 1);
        }
        return false;
      }
    }
    return true;
  }

  private static boolean isAltered(VNode child, LiveChildren siblings) {
    if (child.isElement) {
      return !siblings.isPresent(child) && siblings.standInFor(child) != null;
    }
    return child.live == null
        || !siblings.isPresent(child)
        || !child.text.equals(child.live.getNodeValue());
  }

  private void noteConflict(@Nullable VNode element) {
    List<VNode> conflicts = plan.conflicts;
    if (element != null
        && (conflicts.isEmpty() || conflicts.get(conflicts.size() - 1) != element)) {
      conflicts.add(element);
    }
  }

  private static boolean follows(Node node, @Nullable Node previous, Node parent) {
    return safe(node).getParentNode() == parent
        && (previous == null
            || safe(previous).getNextSibling() == node
            || safe(previous).getParentNode() != parent
            || Nodes.precedes(previous, node));
  }

  private void move(Node node, VNode wantedParent, Node host, @Nullable Node before) {
    Node parent = before == null ? host : safe(before).getParentNode();
    if (safe(node).contains(parent)) {
      // A script has turned the nesting inside out.
      noteConflict(wantedParent);
    } else if (node != before) {
      Nodes.move(parent, node, before);
    }
  }

  /** Inserts a new node. One that wraps old elements is copied, and then filled like an old one. */
  private Node insert(VNode wanted, LiveChildren siblings, int index, @Nullable Node previous) {
    // An option would bring along having been the first, and so chosen, in the new markup.
    boolean fills =
        wanted.wrapsMatch || wanted.isPartial || wanted.is("OPTION") || wanted.is("OPTGROUP");
    Node node = wanted.source;
    if (fills || copies) {
      node = safe(node).cloneNode(!fills);
    }
    prepare(wanted, node, !fills);
    // A custom element expects its children to be there when it is connected.
    boolean fillsFirst = fills && NodeKeys.isCustomElement(wanted);
    if (fillsFirst) {
      updateChildren(null, wanted, node);
    }
    Node before = siblings.placeFor(index, previous);
    safe(before == null ? siblings.host : safe(before).getParentNode()).insertBefore(node, before);
    if (fills && !fillsFirst) {
      updateChildren(null, wanted, node);
    }
    return node;
  }

  /** Takes note of a new node before any custom element in it has had a chance to draw. */
  private void prepare(VNode wanted, Node node, boolean deep) {
    link(wanted, node);
    if (NodeKeys.isCustomElement(wanted)) {
      GivenChildren.replace(node, wanted);
      hasAddedCustomElement = true;
    }
    Node child = null;
    for (int i = 0; deep && i < wanted.children.length; i++) {
      child = child == null ? safe(node).getFirstChild() : safe(child).getNextSibling();
      prepare(wanted.children[i], child, true);
    }
  }

  private void link(VNode wanted, Node live) {
    if (links) {
      wanted.link(live);
    }
  }

  private static void takeLinks(VNode old, VNode wanted) {
    if (old != wanted) {
      if (old.live != null) {
        wanted.link(old.live);
      }
      for (int i = 0; i < old.children.length; i++) {
        takeLinks(old.children[i], wanted.children[i]);
      }
    }
  }

  /** Removes an old node that got no place, and any part of it that a script had moved out. */
  private static void remove(VNode old, boolean isOutermost) {
    if (old.isPlaced || old.isShared()) {
      return;
    }
    if (old.live != null && (isOutermost || safe(old.live).isConnected())) {
      Nodes.remove(old.live);
    }
    for (int i = 0; !old.isSnapshot && i < old.children.length; i++) {
      remove(old.children[i], false);
    }
  }
}
