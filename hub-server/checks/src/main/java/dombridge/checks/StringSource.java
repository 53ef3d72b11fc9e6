package dombridge.checks;

import com.sun.source.util.TreePath;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the source code tells of an expression's value.
 *
 * @param texts values that it is known to take; it may take others too
 * @param isFixed whether it is made of constants alone, so that no user has a say in it
 * @param join where a value that is not fixed is joined into it, or null
 */
record StringSource(List<String> texts, boolean isFixed, @Nullable TreePath join) {
  static final StringSource UNKNOWN = new StringSource(List.of(), false, null);
  static final StringSource FIXED = new StringSource(List.of(), true, null);

  /** Each conditional part doubles the texts. */
  private static final int MAX_TEXTS = 64;

  static StringSource constant(@Nullable Object value) {
    return value == null ? FIXED : new StringSource(List.of(value.toString()), true, null);
  }

  /** Returns the source of a value that is this one or the other. */
  StringSource or(StringSource other) {
    return new StringSource(
        Stream.concat(texts.stream(), other.texts.stream()).distinct().limit(MAX_TEXTS).toList(),
        isFixed && other.isFixed,
        join != null ? join : other.join);
  }

  /** Returns the source of this value followed by the other. */
  StringSource concat(StringSource other, TreePath place) {
    // Two choices may hang on one condition, and then not every pair can come about.
    List<String> joined =
        texts.size() > 1 && other.texts.size() > 1
            ? List.of()
            : texts.stream().flatMap(start -> other.texts.stream().map(start::concat)).toList();
    StringSource both = or(other.joinedAt(place)).or(joinedAt(place));
    return new StringSource(joined, both.isFixed, both.join);
  }

  /** Returns what this value gives to a string that it is put into. */
  StringSource joinedAt(TreePath place) {
    return new StringSource(List.of(), isFixed, join != null || isFixed ? join : place);
  }

  StringSource withoutTexts() {
    return new StringSource(List.of(), isFixed, join);
  }
}
