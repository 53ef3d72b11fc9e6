package dombridge.events;

import org.jspecify.annotations.Nullable;

/**
 * A name with wildcards: {@code *} matches any run of characters up to a separator, and {@code **}
 * any run at all. Every string is a valid pattern. Immutable, and safe to share between threads.
 *
 * <p>Matching takes time proportional to the product of the two lengths at worst.
 */
public final class NamePattern {
  private final String text;
  private final char separator;

  private NamePattern(String text, char separator) {
    this.text = text;
    this.separator = separator;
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
    int length = name.length();
    // reached[i]: the part of the pattern read so far can match the name's first i characters.
    boolean[] reached = new boolean[length + 1];
    reached[0] = true;
    for (int at = 0; at < text.length(); at++) {
      char symbol = text.charAt(at);
      if (symbol == '*') {
        boolean crosses = crossesSeparators(at);
        for (int i = 0; i < length; i++) {
          reached[i + 1] |= reached[i] && (crosses || name.charAt(i) != separator);
        }
      } else {
        boolean alive = false;
        for (int i = length; i > 0; i--) {
          reached[i] = reached[i - 1] && name.charAt(i - 1) == symbol;
          alive |= reached[i];
        }
        if (!alive) {
          return false;
        }
        reached[0] = false;
      }
    }
    return reached[length];
  }

  private boolean crossesSeparators(int star) {
    return star + 1 < text.length() && text.charAt(star + 1) == '*';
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
