package dombridge.hub.testing;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Rows bind in the page's order, and {@code Map.of} has another order in each run. */
final class FieldOrder {
  private static final Pattern DIGITS = Pattern.compile("\\d+");

  private FieldOrder() {}

  /** Keeps an order that the map has, and otherwise sorts by name, with row 2 before row 10. */
  static Map<String, ?> of(Map<String, ?> fields) {
    if (fields instanceof LinkedHashMap || fields instanceof SortedMap) {
      return fields;
    }
    Map<String, Object> sorted =
        new TreeMap<>(Comparator.comparing(FieldOrder::sortKey).thenComparing(name -> name));
    sorted.putAll(fields);
    return sorted;
  }

  private static String sortKey(String name) {
    return DIGITS.matcher(name).replaceAll(n -> "%04d%s".formatted(n.group().length(), n.group()));
  }
}
