package dombridge.hub.testing;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** A key and the modifiers that are held, written as in "Ctrl+Enter". */
record PressedKey(String key, Set<String> modifiers) {
  private static final List<String> MODIFIERS = List.of("alt", "ctrl", "meta", "shift");

  /** Reads a key that a test presses, for which Mod is Ctrl. */
  static PressedKey parse(String written) {
    PressedKey read = read(written).withModAs("ctrl");
    if (read.key.isEmpty() || !MODIFIERS.containsAll(read.modifiers)) {
      throw new IllegalArgumentException(
          "Write a key as in Enter, Space or Ctrl+K, and not as \"" + written + "\".");
    }
    return read;
  }

  /** Tells whether it is one of the keys of a {@code data-dombridge-keydown}. */
  boolean isIn(String list) {
    return Stream.of(list.strip().split("\\s+"))
        .map(PressedKey::read)
        .anyMatch(listed -> matches(listed.withModAs("ctrl")) || matches(listed.withModAs("meta")));
  }

  /** Returns the keys of the event's data. */
  Map<String, Object> data() {
    Map<String, Object> data = new HashMap<>(Map.of("key", key));
    if (!modifiers.isEmpty()) {
      data.put("modifiers", MODIFIERS.stream().filter(modifiers::contains).toList());
    }
    return data;
  }

  private boolean matches(PressedKey listed) {
    Set<String> held = new HashSet<>(modifiers);
    // Layouts differ in whether a symbol such as ? needs Shift.
    if (key.matches("[^a-zA-Z ]") && !listed.modifiers.contains("shift")) {
      held.remove("shift");
    }
    return key.equalsIgnoreCase(listed.key) && held.equals(listed.modifiers);
  }

  private PressedKey withModAs(String modifier) {
    Set<String> held = new HashSet<>(modifiers);
    if (held.remove("mod")) {
      held.add(modifier);
    }
    return new PressedKey(key, held);
  }

  private static PressedKey read(String written) {
    // A plus sign at the end is the key itself.
    int keyStart = written.lastIndexOf('+', written.length() - 2) + 1;
    String key = written.substring(keyStart);
    String held = written.substring(0, keyStart).toLowerCase(Locale.ROOT);
    return new PressedKey(
        key.equalsIgnoreCase("Space") ? " " : key,
        held.isEmpty() ? Set.of() : Set.copyOf(List.of(held.split("\\+"))));
  }
}
