package dombridge.hub.internal.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Writes new markup as pieces of the old. It compares text and not trees, so it works for any
 * template engine, and its time grows in step with the markup's length.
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
    var result = new MarkupDiff();
    result.copy(0, head);
    result.compare(
        Tokens.of(before, head, before.length() - tail),
        Tokens.of(after, head, after.length() - tail));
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
    Map<String, List<Integer>> places = new HashMap<>();
    for (int i = 0; i < old.size(); i++) {
      places.computeIfAbsent(old.texts.get(i), unused -> new ArrayList<>(1)).add(i);
    }
    // Rows look alike, so the likeliest match is at the same shift as an earlier one.
    int lastShift = 0;
    int longestShift = 0;
    int longest = 0;
    for (int at = 0; at < wanted.size(); ) {
      List<Integer> candidates =
          new ArrayList<>(
              List.of(at + lastShift, at + longestShift, at + old.size() - wanted.size()));
      candidates.addAll(near(places.getOrDefault(wanted.texts.get(at), List.of()), at + lastShift));
      int from = 0;
      int count = 0;
      for (int candidate : candidates) {
        int common = old.countCommon(candidate, wanted, at);
        if (common > count) {
          from = candidate;
          count = common;
        }
      }
      int length = wanted.starts.get(at + count) - wanted.starts.get(at);
      if (length < SHORTEST_COPY) {
        newText.append(wanted.texts.get(at++));
        continue;
      }
      copy(old.starts.get(from), length);
      lastShift = from - at;
      if (length > longest) {
        longest = length;
        longestShift = lastShift;
      }
      at += count;
    }
  }

  private static List<Integer> near(List<Integer> places, int expected) {
    int found = Collections.binarySearch(places, expected);
    int first = Math.max(0, (found < 0 ? -found - 1 : found) - MAX_CANDIDATES / 2);
    return places.subList(first, Math.min(places.size(), first + MAX_CANDIDATES));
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

  /** Markup cut before each tag and line. {@code starts} also has the end of the last. */
  private record Tokens(List<String> texts, List<Integer> starts) {
    static Tokens of(String markup, int start, int end) {
      var tokens = new Tokens(new ArrayList<>(), new ArrayList<>(List.of(start)));
      for (int from = start, i = start + 1; i <= end; i++) {
        if (i == end || markup.charAt(i) == '<' || markup.charAt(i) == '\n') {
          tokens.texts.add(markup.substring(from, i));
          tokens.starts.add(i);
          from = i;
        }
      }
      return tokens;
    }

    int size() {
      return texts.size();
    }

    int countCommon(int from, Tokens other, int otherFrom) {
      int count = 0;
      while (from >= 0
          && from + count < size()
          && otherFrom + count < other.size()
          && texts.get(from + count).equals(other.texts.get(otherFrom + count))) {
        count++;
      }
      return count;
    }
  }
}
