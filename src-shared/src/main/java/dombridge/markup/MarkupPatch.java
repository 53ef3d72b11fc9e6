package dombridge.markup;

import java.util.ArrayList;
import java.util.List;

/** Applies a view's diff: builds a drawing from pieces of the one before, and from new text. */
public final class MarkupPatch {
  private final String[] before;
  private final List<String> pieces = new ArrayList<>();

  /** Starts an empty drawing. The earlier one may be in pieces, so that it is never joined. */
  public MarkupPatch(String... before) {
    this.before = before;
  }

  /**
   * Adds a piece of the earlier drawing, counted in UTF-16 units.
   *
   * @throws IndexOutOfBoundsException if that drawing has no such piece
   */
  public void copy(int start, int length) {
    int from = start;
    int left = length;
    for (int i = 0; left != 0; i++) {
      if (i == before.length) {
        throw new IndexOutOfBoundsException();
      }
      int end = Math.min(from + left, before[i].length());
      if (from < before[i].length()) {
        pieces.add(before[i].substring(from, end));
        left -= end - from;
      }
      from = Math.max(0, from - before[i].length());
    }
  }

  /** Adds new text. */
  public void insert(String text) {
    pieces.add(text);
  }

  /**
   * Returns the drawing in pieces, for a page to give to JavaScript's {@code join}. TeaVM's {@code
   * substring} is native, but all its ways to join strings, {@code concat} and {@code +} among
   * them, copy one character at a time.
   */
  public String[] pieces() {
    String[] all = new String[pieces.size()];
    for (int i = 0; i < all.length; i++) {
      all[i] = pieces.get(i);
    }
    return all;
  }

  /** Returns the drawing, in time that is linear in its length. A page joins {@link #pieces}. */
  public String result() {
    return String.join("", pieces());
  }
}
