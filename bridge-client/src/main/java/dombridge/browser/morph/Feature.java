package dombridge.browser.morph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Something that may tell an element from others like it, such as its text. */
interface Feature {
  /** Returns the element's, or null if it has none. */
  @Nullable Object of(VNode element);

  static @Nullable Object textOf(VNode element) {
    return element.textHash == 0 ? null : element.textHash;
  }

  /**
   * Pairs each old and new element that alone have some value of a feature, and have the same tag.
   *
   * @return the old elements whose value is theirs alone, and matches no single new one
   */
  static List<VNode> pairUnique(List<VNode> old, List<VNode> wanted, Feature feature) {
    List<VNode> unmatched = new ArrayList<>();
    if (!hasUnpaired(old) || !hasUnpaired(wanted)) {
      return unmatched;
    }
    Map<Object, @Nullable VNode> oldByValue = index(old, feature);
    Map<Object, @Nullable VNode> wantedByValue = index(wanted, feature);
    for (VNode one : old) {
      Object value = feature.of(one);
      if (value != null && oldByValue.get(value) == one) {
        VNode other = wantedByValue.get(value);
        if (other == null) {
          unmatched.add(one);
        } else if (one.is(other.name)) {
          VNode.pair(one, other);
        }
      }
    }
    return unmatched;
  }

  private static boolean hasUnpaired(List<VNode> elements) {
    for (VNode each : elements) {
      if (each.partner == null) {
        return true;
      }
    }
    return false;
  }

  /** Maps each value to the one element that has it, or to null if several do. */
  private static Map<Object, @Nullable VNode> index(List<VNode> elements, Feature feature) {
    Map<Object, @Nullable VNode> byValue = new HashMap<>();
    for (VNode each : elements) {
      Object value = feature.of(each);
      if (value != null) {
        byValue.put(value, byValue.containsKey(value) ? null : each);
      }
    }
    return byValue;
  }
}
