package dombridge.browser.morph;

import dombridge.browser.dom.Controls;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Pairs the children of two paired elements that no key has paired. Those with unique content come
 * first. The others are aligned, by likeness, in the gaps between the siblings that have partners.
 */
final class SiblingMatcher {
  /** Past this many possible pairs, a gap is paired in order, so that the work stays linear. */
  private static final int MAX_ALIGNED_PAIRS = 1024;

  private final VNode old;
  private final VNode wanted;
  private final Predicate<VNode> isEligible;

  private SiblingMatcher(VNode old, VNode wanted, Predicate<VNode> isEligible) {
    this.old = old;
    this.wanted = wanted;
    this.isEligible = isEligible;
  }

  static void match(VNode old, VNode wanted, Predicate<VNode> isEligible) {
    var matcher = new SiblingMatcher(old, wanted, isEligible);
    if (matcher.pairByPosition()) {
      return;
    }
    List<VNode> olds = matcher.freeElements(old);
    List<VNode> news = matcher.freeElements(wanted);
    Feature.pairUnique(olds, news, each -> each.is("OPTION") ? valueOf(each) : each.hash);
    Feature.pairUnique(olds, news, each -> each.is("OPTION") ? null : Feature.textOf(each));
    matcher.alignGaps(1);
    matcher.alignGaps(-1);
    // Where no script's work is to be kept apart, reusing any element keeps its scroll offset.
    if (old.isSnapshot) {
      pairInOrder(matcher.freeElements(old), matcher.freeElements(wanted));
    } else if (!matcher.freeElements(old).isEmpty() && !matcher.freeElements(wanted).isEmpty()) {
      // One that has both moved and changed is still itself if no sibling has its attributes.
      Feature.pairUnique(
          listOf(old.children),
          listOf(wanted.children),
          each ->
              each.attributes.size() > 0 && isEligible.test(each) ? each.attributes.hash() : null);
    }
  }

  /** An only child is itself, and a table's cells keep their columns whatever they come to hold. */
  private boolean pairByPosition() {
    int count = old.children.length;
    if (count != wanted.children.length || (count > 1 && !old.is("TR"))) {
      return false;
    }
    for (int i = 0; i < count; i++) {
      VNode one = old.children[i];
      VNode other = wanted.children[i];
      if (one.partner != other && !(isFree(one) && isFree(other) && canBecome(one, other))) {
        return false;
      }
    }
    for (int i = 0; i < count; i++) {
      VNode.pair(old.children[i], wanted.children[i]);
    }
    return true;
  }

  static List<VNode> listOf(VNode[] nodes) {
    List<VNode> list = new ArrayList<>();
    for (VNode node : nodes) {
      list.add(node);
    }
    return list;
  }

  private boolean isFree(VNode node) {
    return node.partner == null && isEligible.test(node);
  }

  private List<VNode> freeElements(VNode parent) {
    List<VNode> free = new ArrayList<>();
    for (VNode child : parent.children) {
      if (child.isElement && isFree(child)) {
        free.add(child);
      }
    }
    return free;
  }

  /** Aligns the free nodes that follow the same paired sibling, or with -1 that precede it. */
  private void alignGaps(int step) {
    for (int i = 0; i < old.children.length; i++) {
      old.children[i].index = i;
    }
    int oldStart = step > 0 ? 0 : old.children.length - 1;
    List<VNode> gap = new ArrayList<>();
    for (int i = step > 0 ? 0 : wanted.children.length - 1; ; i += step) {
      VNode node = i >= 0 && i < wanted.children.length ? wanted.children[i] : null;
      if (node != null && !isAnchor(node, old)) {
        if (isFree(node)) {
          gap.add(node);
        }
        continue;
      }
      if (!gap.isEmpty()) {
        align(oldGap(oldStart, step), gap);
        gap.clear();
      }
      if (node == null || node.partner == null) {
        return;
      }
      oldStart = node.partner.index + step;
    }
  }

  private List<VNode> oldGap(int start, int step) {
    List<VNode> gap = new ArrayList<>();
    for (int i = start; i >= 0 && i < old.children.length; i += step) {
      VNode node = old.children[i];
      if (isAnchor(node, wanted)) {
        break;
      }
      if (isFree(node)) {
        gap.add(node);
      }
    }
    return gap;
  }

  private static boolean isAnchor(VNode node, VNode otherParent) {
    return node.partner != null && node.partner.wasChildOf(otherParent);
  }

  /** Makes the pairs, in order, whose likenesses add up to the most. */
  private static void align(List<VNode> olds, List<VNode> news) {
    int start = 0;
    int oldEnd = olds.size();
    int newEnd = news.size();
    while (start < oldEnd && start < newEnd && pairIfEqual(olds.get(start), news.get(start))) {
      start++;
    }
    while (start < oldEnd
        && start < newEnd
        && pairIfEqual(olds.get(oldEnd - 1), news.get(newEnd - 1))) {
      oldEnd--;
      newEnd--;
    }
    int rows = oldEnd - start;
    int columns = newEnd - start;
    if (rows * columns > MAX_ALIGNED_PAIRS) {
      pairInOrder(olds, news);
    } else if (rows * columns > 0) {
      int width = columns + 1;
      int[] best = new int[(rows + 1) * width];
      for (int i = rows - 1; i >= 0; i--) {
        for (int j = columns - 1; j >= 0; j--) {
          int at = i * width + j;
          int paired = best[at + width + 1] + likeness(olds.get(start + i), news.get(start + j));
          best[at] = Math.max(paired, Math.max(best[at + width], best[at + 1]));
        }
      }
      for (int i = 0, j = 0; i < rows && j < columns; ) {
        int at = i * width + j;
        int likeness = likeness(olds.get(start + i), news.get(start + j));
        if (likeness > 0 && best[at] == best[at + width + 1] + likeness) {
          VNode.pair(olds.get(start + i++), news.get(start + j++));
        } else if (best[at] == best[at + width]) {
          i++;
        } else {
          j++;
        }
      }
    }
  }

  private static boolean pairIfEqual(VNode one, VNode other) {
    return one.hash == other.hash && canBecome(one, other) && VNode.pair(one, other);
  }

  /** Returns 0 for nodes that cannot be paired. An element outweighs the white space around it. */
  static int likeness(VNode one, VNode other) {
    if (!canBecome(one, other)) {
      return 0;
    }
    if (!one.isElement) {
      return one.hash == other.hash && !one.isBlankText() ? 8 : 1;
    }
    return 4
        + (one.hash == other.hash ? 4 : 0)
        + (one.textHash == other.textHash ? 3 : 0)
        + (one.attributes.isSameAs(other.attributes) ? 2 : 0)
        + (sharesAttribute(one, other) ? 4 : 0);
  }

  /** Tells whether they have an attribute with the same value, or the first class, in common. */
  static boolean sharesAttribute(VNode one, VNode other) {
    String classes = one.attributes.text("class");
    String otherClasses = other.attributes.text("class");
    return one.attributes.countShared(other.attributes) > 0
        || (!classes.isEmpty() && firstWord(classes).equals(firstWord(otherClasses)));
  }

  private static String firstWord(String words) {
    int end = words.indexOf(' ');
    return end < 0 ? words : words.substring(0, end);
  }

  /** An option that got another value would take the user's choice along. */
  private static boolean canBecome(VNode one, VNode other) {
    return one.is(other.name) && (!one.is("OPTION") || valueOf(one).equals(valueOf(other)));
  }

  private static String valueOf(VNode option) {
    String value = option.attributes.get("value");
    return value != null ? value : Controls.text(option.source);
  }

  private static void pairInOrder(List<VNode> olds, List<VNode> news) {
    if (olds.isEmpty() || news.isEmpty()) {
      return;
    }
    Map<Object, List<VNode>> stacks = new HashMap<>();
    for (int i = olds.size() - 1; i >= 0; i--) {
      VNode one = olds.get(i);
      if (one.partner == null) {
        List<VNode> stack = stacks.get(kindOf(one));
        if (stack == null) {
          stack = new ArrayList<>();
          stacks.put(kindOf(one), stack);
        }
        stack.add(one);
      }
    }
    for (VNode other : news) {
      List<VNode> stack = other.partner == null ? stacks.get(kindOf(other)) : null;
      if (stack != null && !stack.isEmpty()) {
        VNode.pair(stack.remove(stack.size() - 1), other);
      }
    }
  }

  private static String kindOf(VNode node) {
    return node.is("OPTION") ? "=" + valueOf(node) : node.name;
  }
}
