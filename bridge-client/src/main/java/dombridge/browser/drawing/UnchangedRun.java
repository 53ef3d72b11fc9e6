package dombridge.browser.drawing;

import static dombridge.browser.dom.Nodes.safe;

import dombridge.browser.morph.NodeKeys;
import dombridge.browser.morph.VNode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Siblings that a diff has left as they were, and that are therefore not parsed again. A run
 * reaches from one start tag up to a later sibling's of the same name, which is parsed. That
 * sibling then lands where the run's first element would have, and so shows whether the run still
 * belongs there.
 */
final class UnchangedRun extends Span {
  /** The element after it, in the new drawing, once that is parsed. */
  @Nullable ParsedElement newNext;

  private final VNode parent;
  private final int firstChild;
  private final int nextChild;

  /** {@code start} is in the new markup. */
  UnchangedRun(int start, int length, VNode parent, int firstChild, int nextChild) {
    super(start, length);
    this.parent = parent;
    this.firstChild = firstChild;
    this.nextChild = nextChild;
  }

  /**
   * Pairs the elements around the run with what they were.
   *
   * @return null, or an old element that turns out to be another now
   */
  @Nullable VNode pairSurroundings() {
    if (newNext == null || !newNext.is(parent.children[nextChild].name)) {
      return parent;
    }
    newNext.runBefore = this;
    if (isShiftedAmongItsLike(newNext)) {
      return parent;
    }
    VNode wanted = newNext.parent;
    for (VNode old = parent; old != null; old = old.parent) {
      if (wanted != null && old.partner == wanted) {
        break;
      }
      if (wanted == null
          || !(old.is(wanted.name) && hasSameKey(old, wanted) && VNode.pair(old, wanted))) {
        return old;
      }
      wanted = wanted.parent;
    }
    return null;
  }

  /**
   * Rows that are all alike keep their input by their order. A diff may as well line them up from
   * the end, which would hand each row's input to its neighbour.
   */
  private boolean isShiftedAmongItsLike(ParsedElement next) {
    int shift = -nextChild;
    for (VNode each : next.parent == null ? parent.children : next.parent.children) {
      if (each instanceof ParsedElement element && element.runBefore != null) {
        shift += element.runBefore.nextChild - element.runBefore.firstChild;
      }
      if (each == next) {
        break;
      }
      shift++;
    }
    VNode[] rows = parent.children;
    int distance = Math.abs(shift);
    for (int i = firstChild; distance > 0 && i < nextChild; i++) {
      boolean hasTwin =
          (i + distance < rows.length && rows[i + distance].hash == rows[i].hash)
              || (i >= distance && rows[i - distance].hash == rows[i].hash);
      if (hasTwin && holdsState(rows[i])) {
        return true;
      }
    }
    return false;
  }

  private static boolean holdsState(VNode node) {
    boolean holds = NodeKeys.isStateful(node) && !node.is("SCRIPT");
    for (int i = 0; !holds && i < node.children.length; i++) {
      holds = holdsState(node.children[i]);
    }
    return holds;
  }

  private static boolean hasSameKey(VNode old, VNode wanted) {
    return old.is("BODY")
        || old.is("HTML")
        || (NodeKeys.isIdentified(old) == NodeKeys.isIdentified(wanted)
            && NodeKeys.keyOf(old).equals(NodeKeys.keyOf(wanted)));
  }

  /** Puts the old nodes of all runs into the new drawing, which the two then share. */
  static void shareAll(VNode wanted, List<UnchangedRun> runs) {
    for (UnchangedRun run : runs) {
      for (VNode up = run.newNext;
          up != null && up.parent != null && !up.parent.isPartial;
          up = up.parent) {
        up.parent.isPartial = true;
      }
    }
    shareIn(wanted);
  }

  private static void shareIn(VNode wanted) {
    if (!wanted.isPartial) {
      return;
    }
    List<VNode> children = new ArrayList<>();
    for (VNode child : wanted.children) {
      shareIn(child);
      if (child instanceof ParsedElement element && element.runBefore != null) {
        element.runBefore.addTo(children, element);
        element.runBefore = null;
      }
      children.add(child);
    }
    wanted.setChildren(VNode.toArray(children));
    if (wanted.partner != null) {
      releaseSources(wanted.partner);
    }
  }

  /** A shared node holds on to the document that it was parsed in, so the rest of that must go. */
  private static void releaseSources(VNode old) {
    for (VNode child : old.children) {
      if (!child.isShared() && child.source != child.live) {
        safe(child.source).remove();
      }
    }
  }

  private void addTo(List<VNode> children, ParsedElement next) {
    var oldNext = (ParsedElement) parent.children[nextChild];
    for (int i = firstChild; i < nextChild; i++) {
      VNode node = parent.children[i];
      node.partner = node;
      if (node.isElement) {
        ((ParsedElement) node).offset += next.offset - oldNext.offset;
      }
      children.add(node);
    }
    if (!next.isPartial && oldNext.isSameAs(next)) {
      VNode.pairTrees(oldNext, next);
    }
  }
}
