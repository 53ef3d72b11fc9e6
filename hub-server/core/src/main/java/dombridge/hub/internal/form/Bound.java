package dombridge.hub.internal.form;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one part of a form became, kept so that a later check can name the field behind it. */
final class Bound {
  /** The page's name for this part, such as {@code lines[k7].sku}; empty for the whole form. */
  final String name;

  /** A record's components by their Java names, or a list's items by their positions. */
  final Map<String, Bound> parts = new LinkedHashMap<>();

  /** The value. In a list, null stands in for an item that does not fit. */
  @Nullable Object value;

  boolean fits = true;

  /** Whether a password or a file may be missing only because the event never carries one. */
  boolean withheld;

  /** The type, if this is a record, also one inside an {@code Optional}. */
  @Nullable Class<?> recordType;

  /** That record, if it could be made. */
  @Nullable Object record;

  Bound(String name) {
    this.name = name;
  }

  Bound with(@Nullable Object value) {
    this.value = value;
    return this;
  }

  boolean hasWithheldPart() {
    return withheldParts().findAny().isPresent();
  }

  Stream<Bound> withheldParts() {
    return withheld ? Stream.of(this) : parts.values().stream().flatMap(Bound::withheldParts);
  }
}
