package dombridge.browser.drawing;

import dombridge.browser.morph.NodeKeys;
import dombridge.browser.morph.VNode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the {@link UnchangedRun}s in a drawing, from the pieces that a diff copies. A diff of text
 * knows nothing of which row is which, so a changed row is always parsed whole, to be matched.
 */
final class RunFinder {
  /** Leaving out less saves nothing. */
  static final int SHORTEST_COPY = 48;

  /** A smaller element is parsed whole, unless it has a key. */
  private static final int SMALLEST_DIVIDED = 2048;

  /** A larger element is taken for a part of the layout, even if it has a sibling like it. */
  private static final int LARGEST_ROW = 16_384;

  /** In the order of both their starts and their ends, so without those that lie in another. */
  private final List<Copy> copies;

  private final List<UnchangedRun> runs = new ArrayList<>();

  private RunFinder(List<Copy> unsorted) {
    copies = Span.sorted(unsorted);
    for (int i = 1; i < copies.size(); i++) {
      if (copies.get(i).end() <= copies.get(i - 1).end()) {
        copies.set(i, copies.get(i - 1));
      }
    }
  }

  /** Returns the runs in the order of the new markup. */
  static List<UnchangedRun> find(ParsedElement root, int oldLength, List<Copy> copies) {
    var finder = new RunFinder(copies);
    if (!copies.isEmpty() && !root.isIndivisible) {
      finder.new Siblings(root, root.offset, oldLength).find();
    }
    return Span.sorted(finder.runs);
  }

  /** Returns the copy that has the old markup from here on for the longest, or null. */
  private @Nullable Copy copyAt(int start) {
    int low = 0;
    for (int high = copies.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (copies.get(middle).start <= start) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low > 0 && copies.get(low - 1).end() > start ? copies.get(low - 1) : null;
  }

  private boolean isCopied(int start, int end) {
    Copy copy = copyAt(start);
    return copy != null && copy.end() >= end;
  }

  /** The child elements of one element. */
  private final class Siblings {
    private final VNode parent;

    /** Each one's index among all the children, and its start. The last start is the end. */
    private final int[] indexes;

    private final int[] starts;
    private int count;

    Siblings(VNode parent, int start, int end) {
      this.parent = parent;
      indexes = new int[parent.children.length];
      starts = new int[parent.children.length + 1];
      for (int i = 0; i < parent.children.length; i++) {
        if (parent.children[i].isElement) {
          indexes[count] = i;
          starts[count++] = start + ((ParsedElement) parent.children[i]).offset;
        }
      }
      starts[count] = end;
    }

    void find() {
      for (int i = 0; i < count; i++) {
        Copy copy = copyAt(starts[i]);
        int next = copy == null ? i : endOfRun(i, copy);
        if (copy != null && next > i) {
          int start = copy.newStart + starts[i] - copy.start;
          runs.add(
              new UnchangedRun(start, starts[next] - starts[i], parent, indexes[i], indexes[next]));
          i = next;
        }
        if (isDivisible(i)) {
          new Siblings(get(i), starts[i], starts[i + 1]).find();
        }
      }
    }

    /**
     * Returns the last sibling with the first one's name that has only unchanged ones before it.
     */
    private int endOfRun(int first, Copy copy) {
      int last = first;
      while (last < count && starts[last + 1] <= copy.end() && !get(last).isDirty()) {
        last++;
      }
      // In a long list, a changed row is matched beside the unchanged one before it.
      last -= last == count || starts[count] - starts[0] >= SMALLEST_DIVIDED ? 1 : 0;
      while (last > first && !(get(last).tagLength > 0 && get(last).is(get(first).name))) {
        last--;
      }
      return get(first).tagLength > 0 ? last : first;
    }

    private boolean isDivisible(int i) {
      if (get(i).isIndivisible) {
        return false;
      }
      return sizeOf(i) < SMALLEST_DIVIDED
          ? get(i).children.length > 1
              && NodeKeys.isIdentified(get(i))
              && isCopied(starts[i], starts[i] + get(i).tagLength)
          : !mayBeAnotherRow(i);
    }

    /** With no key, an element may have changed places with a sibling like it. */
    private boolean mayBeAnotherRow(int i) {
      if (sizeOf(i) > LARGEST_ROW || NodeKeys.isIdentified(get(i)) || isUnchanged(i)) {
        return false;
      }
      boolean hasSameTag = isCopied(starts[i], starts[i] + get(i).tagLength);
      for (int other = 0; other < count; other++) {
        if (other != i
            && sizeOf(other) < 2 * sizeOf(i)
            && sizeOf(i) < 2 * sizeOf(other)
            && get(other).is(get(i).name)
            && !(hasSameTag && isUnchanged(other))) {
          return true;
        }
      }
      return false;
    }

    private boolean isUnchanged(int i) {
      return isCopied(starts[i], starts[i + 1]);
    }

    private int sizeOf(int i) {
      return starts[i + 1] - starts[i];
    }

    private ParsedElement get(int i) {
      return (ParsedElement) parent.children[indexes[i]];
    }
  }
}
