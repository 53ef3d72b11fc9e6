package dombridge.hub.internal.routing;

import dombridge.events.NamePattern;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds the patterns that match a name without looking at unrelated ones.
 *
 * <p>A wildcard pattern is filed under one <i>anchor</i>: a piece of its literal text, which any
 * matching name must contain. A look-up tries the name's substrings of the lengths in use, and then
 * matches only the patterns filed there.
 *
 * @param <T> who listens
 */
public final class PatternIndex<T> {
  private static final int ANCHOR_LENGTH = 8;

  private record Entry<T>(NamePattern pattern, @Nullable String anchor, Set<T> listeners) {}

  private final Map<String, Entry<T>> entries = new HashMap<>();
  private final Map<String, Map<String, Entry<T>>> byAnchor = new HashMap<>();
  private final Map<Integer, Integer> anchorsOfLength = new TreeMap<>();

  /** Adds a listener, and tells whether it is the pattern's first. */
  public boolean add(String pattern, T listener) {
    Entry<T> entry = entries.get(pattern);
    boolean first = entry == null;
    if (entry == null) {
      String anchor = NamePattern.isExact(pattern) ? null : chooseAnchor(pattern);
      entry = new Entry<>(NamePattern.ofEvent(pattern), anchor, new LinkedHashSet<>(2));
      entries.put(pattern, entry);
      if (anchor != null) {
        byAnchor.computeIfAbsent(anchor, unused -> new HashMap<>(2)).put(pattern, entry);
        anchorsOfLength.merge(anchor.length(), 1, Integer::sum);
      }
    }
    entry.listeners.add(listener);
    return first;
  }

  /** Removes a listener, and tells whether it was the pattern's last. */
  public boolean remove(String pattern, T listener) {
    Entry<T> entry = entries.get(pattern);
    if (entry == null || !entry.listeners.remove(listener) || !entry.listeners.isEmpty()) {
      return false;
    }
    entries.remove(pattern);
    if (entry.anchor != null) {
      byAnchor.computeIfPresent(
          entry.anchor,
          (anchor, filed) -> {
            filed.remove(pattern);
            return filed.isEmpty() ? null : filed;
          });
      anchorsOfLength.computeIfPresent(entry.anchor.length(), (length, n) -> n == 1 ? null : n - 1);
    }
    return true;
  }

  /** Tells whether anyone listens to exactly this pattern. */
  public boolean contains(String pattern) {
    return entries.containsKey(pattern);
  }

  /** Calls the action with each pattern that matches the name, and that pattern's listeners. */
  public void forEachMatch(String name, BiConsumer<String, Collection<T>> action) {
    Entry<T> exact = entries.get(name);
    if (exact != null && exact.anchor == null) {
      action.accept(name, exact.listeners);
    }
    if (!byAnchor.isEmpty()) {
      for (Entry<T> entry : candidates(name)) {
        if (entry.pattern.matches(name)) {
          action.accept(entry.pattern.toString(), entry.listeners);
        }
      }
    }
  }

  int candidateCount(String name) {
    return candidates(name).size();
  }

  private List<Entry<T>> candidates(String name) {
    List<Entry<T>> found = new ArrayList<>();
    for (int length : anchorsOfLength.keySet()) {
      int lastStart = length == 0 ? 0 : name.length() - length;
      for (int start = 0; start <= lastStart; start++) {
        String piece = name.substring(start, start + length);
        Map<String, Entry<T>> filed = byAnchor.get(piece);
        if (filed != null && name.indexOf(piece) == start) {
          found.addAll(filed.values());
        }
      }
    }
    return found;
  }

  // The least used piece, so that patterns with a common beginning are told apart by the rest.
  private String chooseAnchor(String pattern) {
    List<String> pieces = new ArrayList<>();
    for (String literal : pattern.split("\\*+", -1)) {
      int length = Math.min(literal.length(), ANCHOR_LENGTH);
      for (int end = literal.length(); length > 0 && end >= length; end--) {
        pieces.add(literal.substring(end - length, end));
      }
    }
    return pieces.stream()
        .min(
            Comparator.<String>comparingInt(piece -> byAnchor.getOrDefault(piece, Map.of()).size())
                .thenComparingInt(piece -> -piece.length()))
        .orElse("");
  }
}
