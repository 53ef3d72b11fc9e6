package dombridge.browser.morph;

import dombridge.browser.dom.Controls;
import dombridge.browser.dom.Strings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The old and the new elements that share a key, such as the boxes in a list's rows. As in a
 * patience diff, a feature that is unique on both sides makes a pair, and the rest are paired by
 * their place between those.
 */
final class MatchGroup {
  /** A row has its data and its label on or near it, so a search ends at the row or this soon. */
  private static final int MAX_LEVELS = 4;

  final List<VNode> old = new ArrayList<>(1);
  final List<VNode> wanted = new ArrayList<>(1);
  private @Nullable Map<String, MatchGroup> inner;

  /** The scope of members that have no key of their own, and so may have any number like them. */
  private final @Nullable MatchGroup scope;

  // As a scope: whether it holds shared nodes, and the last that a walk through it has passed.
  boolean holdsShared;
  @Nullable VNode lastShared;

  MatchGroup(@Nullable MatchGroup scope) {
    this.scope = scope;
  }

  /** Returns the groups within these elements, by key. */
  Map<String, MatchGroup> inner() {
    if (inner == null) {
      inner = new HashMap<>(4);
    }
    return inner;
  }

  void pairMembers(@Nullable VNode focused) {
    if (old.isEmpty() || wanted.isEmpty()) {
      return;
    }
    if (old.size() == 1 && wanted.size() == 1) {
      VNode.pair(old.get(0), wanted.get(0));
      return;
    }
    List<VNode> distinct = Feature.pairUnique(old, wanted, MatchGroup::allData);
    Feature.pairUnique(old, wanted, element -> nearest(element, holder -> dataOf(holder, 1)));
    Feature.pairUnique(old, wanted, MatchGroup::label);
    Feature.pairUnique(old, wanted, MatchGroup::rowText);
    // While the count stays, a value that turns up elsewhere is more likely an edit than a move.
    if (old.size() != wanted.size()) {
      Feature.pairUnique(old, wanted, MatchGroup::value);
    }
    pairByPlace(old.size() > 1 ? distinct : new ArrayList<>(), focused);
  }

  /**
   * Tells whether members among the shared nodes could change the outcome. They cannot if members
   * only came or only went, and the others have kept their places and their data.
   */
  boolean isInDoubt() {
    if (scope == null || !scope.holdsShared) {
      return false;
    }
    int next = 0;
    int paired = 0;
    for (VNode one : old) {
      VNode other = one.partner;
      if (other != null) {
        while (next < wanted.size() && wanted.get(next) != other) {
          next++;
        }
        if (next == wanted.size()
            || one.afterShared != other.afterShared
            || !Objects.equals(allData(one), allData(other))) {
          return true;
        }
        paired++;
      }
    }
    return paired < old.size() && paired < wanted.size();
  }

  /** One whose data set it apart, and is gone, has left; unless the user is typing in it. */
  private void pairByPlace(List<VNode> distinct, @Nullable VNode focused) {
    for (int i = 0; i < wanted.size(); i++) {
      wanted.get(i).index = i;
    }
    int next = 0;
    int nextDistinct = 0;
    for (VNode one : old) {
      boolean hasLeft = nextDistinct < distinct.size() && distinct.get(nextDistinct) == one;
      if (hasLeft) {
        nextDistinct++;
        hasLeft = one != focused || one.live == null || !Controls.isEditable(one.live);
      }
      if (!hasLeft && next < wanted.size()) {
        VNode.pair(one, wanted.get(next));
      }
      if (one.partner != null) {
        next = one.partner.index + 1;
      }
    }
  }

  /** Returns the first feature that is found on the way up from an element to its row. */
  private static @Nullable Object nearest(VNode start, Feature feature) {
    VNode holder = start;
    for (int level = 0; level < MAX_LEVELS && holder != null; level++) {
      Object found = feature.of(holder);
      if (found != null || isRow(holder)) {
        return found;
      }
      holder = holder.parent;
    }
    return null;
  }

  private static @Nullable Object allData(VNode element) {
    return nearest(element, holder -> dataOf(holder, Integer.MAX_VALUE));
  }

  private static boolean isRow(VNode element) {
    return element.is("LI") || element.is("TR");
  }

  /** Returns the first few of its data attributes, without ours. */
  private static @Nullable String dataOf(VNode element, int limit) {
    String data = null;
    for (int i = 0, count = 0; i < element.attributes.size() && count < limit; i++) {
      String name = element.attributes.name(i);
      if (name.startsWith("data-") && !name.startsWith("data-dombridge")) {
        String entry = Strings.pair(name, element.attributes.value(i));
        data = data == null ? entry : Strings.pair(data, entry);
        count++;
      }
    }
    return data;
  }

  private static @Nullable String value(VNode element) {
    String value = element.attributes.text("value");
    return value.isEmpty() ? null : value;
  }

  /** A custom control's value is its label in that it tells one box of a group from another. */
  private static @Nullable String label(VNode element) {
    if (NodeKeys.isCustomElement(element)) {
      return value(element);
    }
    AttributeList own = element.attributes;
    String label =
        Strings.concat(
            Strings.concat(own.text("placeholder"), own.text("aria-label")),
            Strings.concat(own.text("href"), own.text("src")));
    return label.isEmpty() ? null : label;
  }

  private static @Nullable Object rowText(VNode element) {
    VNode row = element;
    while (row != null && !isRow(row)) {
      row = row.parent;
    }
    return nearest(
        row == null ? element : row,
        holder -> NodeKeys.isNativeControl(holder) ? null : Feature.textOf(holder));
  }
}
