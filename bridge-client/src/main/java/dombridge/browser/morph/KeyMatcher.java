package dombridge.browser.morph;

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
 */
final class KeyMatcher {
  private final @Nullable Node focus;
  private final Map<String, MatchGroup> byGlobalKey = new HashMap<>();
  private final List<MatchGroup> groups = new ArrayList<>();
  private @Nullable VNode focused;
  private @Nullable VNode lastShared;

  private KeyMatcher(@Nullable Node focus) {
    this.focus = focus;
  }

  static void match(VNode oldRoot, VNode wantedRoot, @Nullable Node focus) {
    var matcher = new KeyMatcher(focus);
    var outermost = new MatchGroup();
    matcher.collect(oldRoot, outermost, true);
    matcher.lastShared = null;
    matcher.collect(wantedRoot, outermost, false);
    matcher.pairAll();
  }

  private void collect(VNode parent, MatchGroup scope, boolean isOld) {
    for (VNode child : parent.children) {
      if (child.isShared()) {
        lastShared = child;
      }
      if (!child.isElement || child.isShared()) {
        continue;
      }
      child.afterShared = lastShared;
      MatchGroup inner = scope;
      // The head and the body are paired already, and are themselves whatever their ids.
      if (NodeKeys.isTracked(child) && !parent.is("HTML")) {
        MatchGroup group = groupOf(child, scope);
        (isOld ? group.old : group.wanted).add(child);
        inner = NodeKeys.isIdentified(child) ? group : scope;
      }
      if (isOld && child.live != null && child.live == focus) {
        focused = child;
      }
      if (!NodeKeys.isKept(child) || parent.is("HTML")) {
        collect(child, inner, isOld);
      }
    }
  }

  private MatchGroup groupOf(VNode element, MatchGroup scope) {
    Map<String, MatchGroup> byKey = NodeKeys.hasGlobalKey(element) ? byGlobalKey : scope.inner();
    String key = NodeKeys.keyOf(element);
    MatchGroup group = byKey.get(key);
    if (group == null) {
      group = new MatchGroup();
      byKey.put(key, group);
      groups.add(group);
    }
    return group;
  }

  private void pairAll() {
    for (MatchGroup group : groups) {
      group.pairMembers(focused);
    }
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
    VNode wanted = matched.partner == null ? null : matched.partner.parent;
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
