package dombridge.browser.morph;

import static dombridge.browser.dom.Nodes.safe;

import dombridge.browser.dom.Nodes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.dom.xml.Node;

/**
 * Decides, before a morph changes anything, which old node each new one is, which are unchanged and
 * which must move. It notes that in the new tree.
 */
final class MorphPlan {
  /** The nodes of the page that will move. */
  final JSArray<Node> moving = new JSArray<>();

  /** What the controls and media showed, for those that the morph may change. */
  final ElementStates states = new ElementStates();

  /** New elements where a script has changed so much that the difference has no place. */
  final List<VNode> conflicts = new ArrayList<>();

  /** New elements whose children are left as they are, because the user is editing them. */
  final List<VNode> postponed = new ArrayList<>();

  /** New custom elements that keep what they drew, since they are given the same children. */
  final List<VNode> selfDrawn = new ArrayList<>();

  private final @Nullable Node focused;
  private final boolean isRedraw;

  MorphPlan(VNode old, VNode wanted, Node target) {
    focused = Nodes.focusedNear(target);
    isRedraw = !old.isSnapshot;
    VNode.pair(old, wanted);
    KeyMatcher.match(old, wanted, focused);
    planContent(old, wanted, target);
  }

  /** Of the head, a redraw follows only what is harmless to take out and put in. */
  boolean isFollowed(VNode parent, VNode child) {
    if (isRedraw && parent.is("HEAD")) {
      return child.is("TITLE") || child.is("META");
    }
    return !(isRedraw && parent.is("HTML")) || child.isElement;
  }

  private void plan(VNode old, VNode wanted, Node live) {
    if (!old.isElement) {
      return;
    }
    if (safe(live).hasAttribute(NodeKeys.KEEP) && !old.is("BODY")) {
      wanted.isKept = true;
      return;
    }
    states.save(old, wanted, live);
    planContent(old, wanted, live);
  }

  private void planContent(VNode old, VNode wanted, Node live) {
    boolean isEdited =
        (live == focused || wanted.attributes.has("contenteditable"))
            && Nodes.matches(live, "[contenteditable]:read-write")
            && !hasSameChildren(old, wanted);
    if (isEdited && (live == focused || !old.isSnapshot)) {
      // What the user has written there is in no drawing.
      (live == focused ? postponed : conflicts).add(wanted);
      wanted.keepsChildren = true;
    } else if (NodeKeys.isCustomElement(wanted) && !old.isSnapshot) {
      GivenChildren.delete(live);
    } else if (NodeKeys.isCustomElement(wanted) && GivenChildren.replace(live, wanted)) {
      selfDrawn.add(wanted);
      wanted.keepsChildren = true;
    }
    if (!wanted.keepsChildren) {
      SiblingMatcher.match(old, wanted, NodeKeys::isInterchangeable);
      if (Reordering.markMoves(old, wanted, live, focused)) {
        planChildren(old, wanted);
      } else {
        conflicts.add(wanted);
        wanted.keepsChildren = true;
      }
    }
  }

  private void planChildren(@Nullable VNode oldParent, VNode parent) {
    for (VNode wanted : parent.children) {
      if (wanted.isShared() && !wanted.moves) {
        wanted.isUnchanged = true;
        continue;
      }
      VNode old = wanted.partner;
      Node live = old == null ? null : old.live;
      if (old != null) {
        wanted.moves |= !old.wasChildOf(oldParent);
        wanted.isUnchanged = old.isSameAs(wanted);
      }
      if (old != null && live == null && (wanted.moves || !wanted.isUnchanged)) {
        // A script took it before the page connected, so it is drawn anew.
        wanted.isUnchanged = false;
        old.partner = wanted.partner = null;
      }
      if (old == null || live == null) {
        planNew(wanted);
      } else {
        if (wanted.moves) {
          moving.push(live);
        }
        if (!wanted.isUnchanged && isFollowed(parent, wanted)) {
          plan(old, wanted, live);
        }
      }
      parent.wrapsMatch |= wanted.partner != null || wanted.wrapsMatch;
    }
  }

  private void planNew(VNode wanted) {
    if (wanted.partner == null && wanted.isElement) {
      states.saveGroupOf(wanted);
      planChildren(null, wanted);
    }
  }

  private static boolean hasSameChildren(VNode old, VNode wanted) {
    boolean same = !old.isSnapshot && old.children.length == wanted.children.length;
    for (int i = 0; same && i < old.children.length; i++) {
      same = old.children[i].isSameAs(wanted.children[i]);
    }
    return same;
  }
}
