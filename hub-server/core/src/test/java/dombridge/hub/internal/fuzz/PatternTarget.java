package dombridge.hub.internal.fuzz;

import static dombridge.hub.internal.fuzz.FrameReaderTarget.same;
import static java.nio.charset.StandardCharsets.UTF_8;

import dombridge.events.NamePattern;
import dombridge.hub.internal.routing.PatternIndex;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * For Jazzer: the matcher and its index must agree with trying every way to match. Each line of the
 * input is a step: {@code +pattern} adds, {@code -pattern} removes, and anything else is a name.
 */
public final class PatternTarget {
  private PatternTarget() {}

  public static void fuzzerTestOneInput(byte[] input) {
    var index = new PatternIndex<String>();
    Set<String> patterns = new TreeSet<>();
    for (String line : new String(input, UTF_8).split("\n", -1)) {
      String pattern = line.isEmpty() ? "" : line.substring(1);
      if (line.startsWith("+")) {
        same("first", patterns.add(pattern), index.add(pattern, "listener"));
      } else if (line.startsWith("-")) {
        same("last", patterns.remove(pattern), index.remove(pattern, "listener"));
      } else {
        lookUp(line, patterns, index);
      }
    }
  }

  private static void lookUp(String name, Set<String> patterns, PatternIndex<String> index) {
    List<String> expected = new ArrayList<>();
    for (String pattern : patterns) {
      boolean fits = fits(pattern, name, ':');
      same(pattern, fits, NamePattern.ofEvent(pattern).matches(name));
      same(pattern, fits(pattern, name, '.'), NamePattern.ofTopic(pattern).matches(name));
      if (fits) {
        expected.add(pattern);
        same("overlap", true, NamePattern.ofEvent(expected.get(0)).overlaps(pattern));
      }
    }
    List<String> found = new ArrayList<>();
    index.forEachMatch(name, (pattern, listeners) -> found.add(pattern));
    same(name, expected, found.stream().sorted().toList());
  }

  // rest[p][n] says whether the pattern from p fits the name from n.
  private static boolean fits(String pattern, String name, char separator) {
    boolean[][] rest = new boolean[pattern.length() + 1][name.length() + 1];
    rest[pattern.length()][name.length()] = true;
    for (int p = pattern.length() - 1; p >= 0; p--) {
      boolean any = pattern.startsWith("**", p);
      for (int n = name.length(); n >= 0; n--) {
        boolean more = n < name.length();
        rest[p][n] =
            pattern.charAt(p) == '*'
                ? rest[p + (any ? 2 : 1)][n]
                    || (more && (any || name.charAt(n) != separator) && rest[p][n + 1])
                : more && pattern.charAt(p) == name.charAt(n) && rest[p + 1][n + 1];
      }
    }
    return rest[0][0];
  }
}
