package dombridge.browser.morph;

import dombridge.browser.dom.Controls;
import dombridge.browser.dom.Nodes;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.dom.xml.Node;

/** Chooses the fewest children to move, so that all stand in their new order. */
final class Reordering {
  /** These lose state when they are taken out of the page, which a move does in some browsers. */
  private static final String FRAGILE = ":is(dialog:modal,:popover-open,iframe,audio,video)";

  private Reordering() {}

  /** Returns false if a script has wrapped or replaced children that must change places. */
  static boolean markMoves(VNode old, VNode wanted, Node live, @Nullable Node focused) {
    if (old.children.length < 2 || wanted.children.length < 2 || isInOrder(old, wanted)) {
      return true;
    }
    var siblings = new LiveChildren(old, wanted, live);
    boolean isPossible = old.isSnapshot || siblings.indexAsInPage();
    List<VNode> staying = new ArrayList<>();
    for (VNode child : wanted.children) {
      VNode partner = child.partner;
      if (partner != null && partner.wasChildOf(old) && partner.index >= 0) {
        child.moves = true;
        staying.add(partner);
      }
    }
    // Fragile elements stay, and their siblings move around them. So does the focus, unless it has
    // no caret and the browser can move it unharmed.
    boolean pinsFocus =
        focused != null
            && (Controls.isEditable(focused)
                || Nodes.isCustomElement(focused)
                || Nodes.matches(focused, "select")
                || Nodes.property(focused, "moveBefore") == null);
    Node withFocus = pinsFocus ? siblings.topOf(focused) : null;
    staying = around(staying, each -> each.live == withFocus);
    Predicate<VNode> isElement = each -> each.isElement;
    VNode[] fewestMoves = longestInOrder(around(staying, isElement));
    if (movesFragile(staying, fewestMoves)) {
      fewestMoves = longestInOrder(around(around(staying, Reordering::isFragile), isElement));
    }
    for (VNode each : fewestMoves) {
      if (each.partner != null) {
        each.partner.moves = false;
      }
    }
    return isPossible;
  }

  private static boolean movesFragile(List<VNode> all, VNode[] staying) {
    int next = 0;
    for (VNode each : all) {
      if (next < staying.length && each == staying[next]) {
        next++;
      } else if (isFragile(each)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isFragile(VNode node) {
    return node.isElement
        && node.live != null
        && (Nodes.matches(node.live, FRAGILE) || Nodes.findAll(node.live, FRAGILE).getLength() > 0);
  }

  private static boolean isInOrder(VNode old, VNode wanted) {
    for (int i = 0; i < old.children.length; i++) {
      old.children[i].index = i;
    }
    int last = -1;
    for (VNode child : wanted.children) {
      VNode partner = child.partner;
      if (partner != null && partner.wasChildOf(old)) {
        if (partner.index < last) {
          return false;
        }
        last = partner.index;
      }
    }
    return true;
  }

  /** Leaves the nodes that are in order with as many as possible of the preferred ones. */
  private static List<VNode> around(List<VNode> nodes, Predicate<VNode> isPreferred) {
    List<VNode> preferred = new ArrayList<>();
    for (VNode each : nodes) {
      if (isPreferred.test(each)) {
        preferred.add(each);
      }
    }
    VNode[] fixed = longestInOrder(preferred);
    List<VNode> left = new ArrayList<>();
    int next = 0;
    for (VNode each : nodes) {
      if (next < fixed.length && each == fixed[next]) {
        next++;
        left.add(each);
      } else if ((next == 0 || fixed[next - 1].index < each.index)
          && (next == fixed.length || each.index < fixed[next].index)) {
        left.add(each);
      }
    }
    return left;
  }

  /** Returns a longest increasing subsequence, by the nodes' indexes. */
  private static VNode[] longestInOrder(List<VNode> nodes) {
    int[] tails = new int[nodes.size()];
    int[] previous = new int[nodes.size()];
    int length = 0;
    for (int i = 0; i < nodes.size(); i++) {
      int index = nodes.get(i).index;
      int low = length > 0 && nodes.get(tails[length - 1]).index < index ? length : 0;
      for (int high = length; low < high; ) {
        int middle = (low + high) >>> 1;
        if (nodes.get(tails[middle]).index < index) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      previous[i] = low > 0 ? tails[low - 1] : -1;
      tails[low] = i;
      length = Math.max(length, low + 1);
    }
    VNode[] longest = new VNode[length];
    for (int i = length > 0 ? tails[length - 1] : -1; i >= 0; i = previous[i]) {
      longest[--length] = nodes.get(i);
    }
    return longest;
  }
}
