package dombridge.hub.internal.diagnostics;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Finds the name that was probably meant. Letter case is ignored. */
public final class Spelling {
  private static final int MAX_LENGTH = 64;

  private Spelling() {}

  /** Returns the most similar of these names, or null if there are none. */
  public static @Nullable String nearest(String name, Collection<String> names) {
    return names.stream()
        .min(Comparator.comparingInt((String each) -> distance(name, each)).thenComparing(it -> it))
        .orElse(null);
  }

  /** Tells whether few enough letters differ for one to be a slip for the other. */
  public static boolean isNear(String one, String other) {
    return distance(one, other) <= Math.max(1, Math.min(one.length(), other.length()) / 3);
  }

  /** Counts the letters to add, drop, replace or swap: the optimal string alignment distance. */
  static int distance(String one, String other) {
    if (one.length() > MAX_LENGTH || other.length() > MAX_LENGTH) {
      return Integer.MAX_VALUE;
    }
    char[] a = one.toLowerCase(Locale.ROOT).toCharArray();
    char[] b = other.toLowerCase(Locale.ROOT).toCharArray();
    int[][] edits = new int[a.length + 1][b.length + 1];
    for (int i = 0; i <= a.length; i++) {
      for (int j = 0; j <= b.length; j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int replace = edits[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
        edits[i][j] = Math.min(replace, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
        if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
          edits[i][j] = Math.min(edits[i][j], 1 + edits[i - 2][j - 2]);
        }
      }
    }
    return edits[a.length][b.length];
  }
}
