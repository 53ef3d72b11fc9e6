package dombridge.hub.internal.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Writes new markup as pieces of the old. It compares text and not trees, so it works for any
 * template engine. Whatever the text, its time grows in step with the length, and its tables stay
 * under {@link #MAX_TABLE_BYTES}.
 *
 * <p>In a diff, a string is new text, and two numbers are the start and the length of a piece of
 * the old, in UTF-16 units.
 */
public final class MarkupDiff {
  /** A shorter piece takes about as many bytes to name as to send. */
  private static final int SHORTEST_COPY = 16;

  /** How many places of a repeated token are tried. */
  private static final int MAX_CANDIDATES = 8;

  private static final int BLOCK = 256;

  private static final int MAX_TOKENS = 1 << 16;

  /** The starts of both texts' tokens, and the index of the old ones. */
  static final int MAX_TABLE_BYTES = MAX_TOKENS * (2 * Integer.BYTES + Long.BYTES);

  private final List<Object> diff = new ArrayList<>();
  private final StringBuilder newText = new StringBuilder();

  private MarkupDiff() {}

  /** Returns the diff that turns {@code before} into {@code after}. */
  public static List<Object> between(String before, String after) {
    int limit = Math.min(before.length(), after.length());
    int head = commonLength(before, after, limit, false);
    int tail = commonLength(before, after, limit - head, true);
    // Half of a surrogate pair cannot be sent as UTF-8.
    if (head > 0 && Character.isHighSurrogate(after.charAt(head - 1))) {
      head--;
    }
    if (tail > 0 && Character.isLowSurrogate(after.charAt(after.length() - tail))) {
      tail--;
    }
    int shortestToken = 1 + (Math.max(before.length(), after.length()) - head - tail) / MAX_TOKENS;
    var result = new MarkupDiff();
    result.copy(0, head);
    result.compare(
        new Tokens(before, head, before.length() - tail, shortestToken),
        new Tokens(after, head, after.length() - tail, shortestToken));
    result.copy(before.length() - tail, tail);
    result.endNewText();
    return result.diff;
  }

  /** Returns how many characters, up to a limit, the texts share at their start or their end. */
  private static int commonLength(String one, String other, int limit, boolean atEnd) {
    // Arrays are compared many characters at a time, which regionMatches does not do.
    char[] block = new char[BLOCK];
    char[] otherBlock = new char[BLOCK];
    int common = 0;
    for (; common + BLOCK <= limit; common += BLOCK) {
      int start = atEnd ? one.length() - common - BLOCK : common;
      int otherStart = atEnd ? other.length() - common - BLOCK : common;
      one.getChars(start, start + BLOCK, block, 0);
      other.getChars(otherStart, otherStart + BLOCK, otherBlock, 0);
      if (!Arrays.equals(block, otherBlock)) {
        break;
      }
    }
    while (common < limit && charAt(one, common, atEnd) == charAt(other, common, atEnd)) {
      common++;
    }
    return common;
  }

  private static char charAt(String text, int distance, boolean fromEnd) {
    return text.charAt(fromEnd ? text.length() - 1 - distance : distance);
  }

  private void compare(Tokens old, Tokens wanted) {
    long[] index = old.index();
    int[] candidates = new int[3 + MAX_CANDIDATES];
    // Rows look alike, so the likeliest match is at the same shift as an earlier one.
    int lastShift = 0;
    int longestShift = 0;
    int longest = 0;
    for (int at = 0; at < wanted.size(); ) {
      candidates[0] = at + lastShift;
      candidates[1] = at + longestShift;
      candidates[2] = at + old.size() - wanted.size();
      findNear(index, wanted.hash(at), at + lastShift, candidates);
      int from = 0;
      int count = 0;
      for (int candidate : candidates) {
        int common = old.countCommon(candidate, wanted, at);
        if (common > count) {
          from = candidate;
          count = common;
        }
      }
      int length = wanted.starts[at + count] - wanted.starts[at];
      if (length < SHORTEST_COPY) {
        newText.append(wanted.markup, wanted.starts[at], wanted.starts[at + 1]);
        at++;
        continue;
      }
      copy(old.starts[from], length);
      lastShift = from - at;
      if (length > longest) {
        longest = length;
        longestShift = lastShift;
      }
      at += count;
    }
  }

  /** Fills the last candidates with the places of a hash around the expected one, or with -1. */
  private static void findNear(long[] index, int hash, int expected, int[] candidates) {
    int found = Arrays.binarySearch(index, entry(hash, Math.max(0, expected)));
    int first = (found < 0 ? -found - 1 : found) - MAX_CANDIDATES / 2;
    for (int i = 0; i < MAX_CANDIDATES; i++) {
      int at = first + i;
      boolean matches = at >= 0 && at < index.length && index[at] >> Integer.SIZE == hash;
      candidates[candidates.length - MAX_CANDIDATES + i] = matches ? (int) index[at] : -1;
    }
  }

  private static long entry(int hash, int place) {
    return (long) hash << Integer.SIZE | place;
  }

  private void copy(int start, int length) {
    if (length > 0) {
      endNewText();
      diff.add(start);
      diff.add(length);
    }
  }

  private void endNewText() {
    if (!newText.isEmpty()) {
      diff.add(newText.toString());
      newText.setLength(0);
    }
  }

  /** Part of the markup, cut before each tag and line unless a token would be too short. */
  private static final class Tokens {
    final String markup;

    /** It also has the end of the last. */
    final int[] starts;

    Tokens(String markup, int start, int end, int shortest) {
      this.markup = markup;
      int count = 0;
      for (int at = start; at < end; at = nextCut(at + shortest, end)) {
        count++;
      }
      starts = new int[count + 1];
      starts[0] = start;
      for (int i = 0; i < count; i++) {
        starts[i + 1] = nextCut(starts[i] + shortest, end);
      }
    }

    int size() {
      return starts.length - 1;
    }

    int hash(int token) {
      int hash = 0;
      for (int i = starts[token]; i < starts[token + 1]; i++) {
        hash = 31 * hash + markup.charAt(i);
      }
      return hash;
    }

    /** Returns each token's hash and place, sorted. Unlike a hash table, no text makes it slow. */
    long[] index() {
      long[] index = new long[size()];
      Arrays.setAll(index, token -> entry(hash(token), token));
      Arrays.sort(index);
      return index;
    }

    int countCommon(int from, Tokens other, int otherFrom) {
      int count = 0;
      while (from >= 0
          && from + count < size()
          && otherFrom + count < other.size()
          && isSame(from + count, other, otherFrom + count)) {
        count++;
      }
      return count;
    }

    private boolean isSame(int token, Tokens other, int otherToken) {
      int length = starts[token + 1] - starts[token];
      return length == other.starts[otherToken + 1] - other.starts[otherToken]
          && markup.regionMatches(starts[token], other.markup, other.starts[otherToken], length);
    }

    private int nextCut(int from, int end) {
      int at = Math.min(from, end);
      while (at < end && markup.charAt(at) != '<' && markup.charAt(at) != '\n') {
        at++;
      }
      return at;
    }
  }
}
