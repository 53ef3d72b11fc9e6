package dombridge.events;

import org.jspecify.annotations.Nullable;

/**
 * A name with wildcards: {@code *} matches any run of characters up to a separator, and {@code **}
 * any run at all. Every string is a valid pattern. Immutable, and safe to share between threads.
 *
 * <p>Matching takes time proportional to the product of the two lengths at worst. It allocates
 * nothing if the pattern is exact, if its only wildcard comes last, or if the name differs from it
 * before the first wildcard.
 */
public final class NamePattern {
  private final String text;
  private final char separator;
  // What stands before the first wildcard; the whole text if there is none.
  private final String prefix;

  private NamePattern(String text, char separator) {
    this.text = text;
    this.separator = separator;
    this.prefix = isExact(text) ? text : text.substring(0, text.indexOf('*'));
  }

  /** Returns a pattern for event names, whose separator is {@code :}. */
  public static NamePattern ofEvent(String text) {
    return new NamePattern(text, ':');
  }

  /** Returns a pattern for topics, whose separator is {@code .}. */
  public static NamePattern ofTopic(String text) {
    return new NamePattern(text, '.');
  }

  /** Tells whether the text has no wildcard, and so matches only itself. */
  public static boolean isExact(String text) {
    return text.indexOf('*') < 0;
  }

  /** Tells whether the whole name fits. A {@code *} in the name is an ordinary character. */
  public boolean matches(String name) {
    int star = prefix.length();
    int rest = text.length() - star;
    if (rest == 0) {
      return text.equals(name);
    }
    if (!name.startsWith(prefix)) {
      return false;
    }
    if (rest == 1) {
      return name.indexOf(separator, star) < 0;
    }
    return (rest == 2 && isStar(text, star + 1)) || meets(name, false);
  }

  /** Tells whether some name fits both this pattern and another, which has the same separator. */
  public boolean overlaps(String pattern) {
    return isExact(pattern) ? matches(pattern) : meets(pattern, true);
  }

  // Reads both texts side by side. In round i, reached[j] says that some name can take this pattern
  // to position i and the other text to position j. A star may always be stepped over, and stays
  // where it is while it takes a character from the opposite text.
  private boolean meets(String other, boolean otherIsPattern) {
    int end = other.length();
    boolean[] reached = new boolean[end + 1];
    boolean[] next = new boolean[end + 1];
    reached[0] = true;
    boolean alive = true;
    for (int i = 0; alive; i++) {
      alive = false;
      boolean more = i < text.length();
      boolean star = isStar(text, i);
      for (int j = 0; j <= end; j++) {
        if (!reached[j]) {
          continue;
        }
        if (!more && j == end) {
          return true;
        }
        reached[j] = false;
        alive = more;
        boolean otherStar = otherIsPattern && isStar(other, j);
        if (otherStar || (star && j < end && takes(text, i, other.charAt(j)))) {
          reached[j + 1] = true;
        }
        if (star || (otherStar && more && takes(other, j, text.charAt(i)))) {
          next[j] = true;
        }
        if (more && j < end && text.charAt(i) == other.charAt(j)) {
          next[j + 1] = true;
        }
      }
      boolean[] emptied = reached;
      reached = next;
      next = emptied;
    }
    return false;
  }

  private boolean takes(String pattern, int star, char symbol) {
    return symbol != separator || isStar(pattern, star + 1);
  }

  private static boolean isStar(String pattern, int at) {
    return at < pattern.length() && pattern.charAt(at) == '*';
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof NamePattern that
        && text.equals(that.text)
        && separator == that.separator;
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }

  /** Returns the pattern as it was written. */
  @Override
  public String toString() {
    return text;
  }
}
