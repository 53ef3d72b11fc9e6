package dombridge.browser.morph;

import dombridge.browser.dom.Strings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.dom.xml.Node;

/**
 * Pairs the elements that have an identity or hold state, wherever they are, and their ancestors.
 * {@link SiblingMatcher} pairs the rest.
 *
 * <p>Elements are grouped by their {@link NodeKeys key}, within the nearest element that has an
 * identity. {@link MatchGroup} tells the members of a group apart.
 *
 * <p>The nodes that two drawings share are left out at first, so that the work grows with the
 * change. They are taken in if the rest cannot be told apart without them.
 */
final class KeyMatcher {
  private final @Nullable Node focus;
  private final boolean takesShared;
  private final Map<String, MatchGroup> byGlobalKey = new HashMap<>();
  private final List<MatchGroup> groups = new ArrayList<>();

  /** The members that had no partner before. */
  private final List<VNode> free = new ArrayList<>();

  private @Nullable VNode focused;

  private KeyMatcher(VNode oldRoot, VNode wantedRoot, @Nullable Node focus, boolean takesShared) {
    this.focus = focus;
    this.takesShared = takesShared;
    var outermost = new MatchGroup(null);
    collect(oldRoot, outermost, "", true, false);
    outermost.lastShared = null;
    collect(wantedRoot, outermost, "", false, false);
    for (MatchGroup group : groups) {
      group.pairMembers(focused);
    }
  }

  static void match(VNode oldRoot, VNode wantedRoot, @Nullable Node focus) {
    var matcher = new KeyMatcher(oldRoot, wantedRoot, focus, false);
    if (matcher.isInDoubt()) {
      for (VNode member : matcher.free) {
        member.partner = null;
      }
      matcher = new KeyMatcher(oldRoot, wantedRoot, focus, true);
      // Only the outermost node of a shared tree is marked as such.
      for (VNode member : matcher.free) {
        member.partner = member.isShared() ? null : member.partner;
      }
    }
    matcher.pairAncestors();
  }

  private void collect(
      VNode parent, MatchGroup scope, String component, boolean isOld, boolean inShared) {
    for (VNode child : parent.children) {
      boolean isShared = inShared || child.isShared();
      if (isShared) {
        scope.lastShared = child;
        scope.holdsShared = true;
      }
      if (!child.isElement || (isShared && !takesShared)) {
        continue;
      }
      MatchGroup inner = scope;
      String own = NodeKeys.componentOf(child);
      String nearest = own.isEmpty() ? component : own;
      // The head and the body are paired already, and are themselves whatever their ids.
      if (NodeKeys.isTracked(child) && !parent.is("HTML")) {
        MatchGroup group = groupOf(child, scope, nearest);
        (isOld ? group.old : group.wanted).add(child);
        if (child.partner == null) {
          free.add(child);
        }
        child.partner = isShared ? child : child.partner;
        child.afterShared = isShared ? null : scope.lastShared;
        if (NodeKeys.isIdentified(child)) {
          inner = group;
          inner.lastShared = null;
        }
      }
      if (isOld && child.live != null && child.live == focus) {
        focused = child;
      }
      if (isShared ? inner == scope : !NodeKeys.isKept(child) || parent.is("HTML")) {
        collect(child, inner, nearest, isOld, isShared);
      }
    }
  }

  private boolean isInDoubt() {
    for (MatchGroup group : groups) {
      if (group.isInDoubt()) {
        return true;
      }
    }
    return false;
  }

  private MatchGroup groupOf(VNode element, MatchGroup scope, String component) {
    Map<String, MatchGroup> byKey = NodeKeys.hasGlobalKey(element) ? byGlobalKey : scope.inner();
    // Another component's field is another field, even with the same id.
    String key = Strings.pair(NodeKeys.keyOf(element), component);
    MatchGroup group = byKey.get(key);
    if (group == null) {
      group = new MatchGroup(NodeKeys.hasOwnKey(element) ? null : scope);
      byKey.put(key, group);
      groups.add(group);
    }
    return group;
  }

  private void pairAncestors() {
    // The focus has the first claim on its ancestors, so that it does not have to move.
    if (focused != null) {
      pairAncestors(focused);
    }
    for (MatchGroup group : groups) {
      for (VNode old : group.old) {
        pairAncestors(old);
      }
    }
  }

  private static void pairAncestors(VNode matched) {
    VNode wanted = matched.partner == null || matched.isShared() ? null : matched.partner.parent;
    VNode old = matched.parent;
    while (old != null
        && wanted != null
        && old.partner == null
        && old.is(wanted.name)
        && NodeKeys.isInterchangeable(old)
        && NodeKeys.isInterchangeable(wanted)
        && VNode.pair(old, wanted)) {
      old = old.parent;
      wanted = wanted.parent;
    }
  }
}
