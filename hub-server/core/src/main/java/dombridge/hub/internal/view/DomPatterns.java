package dombridge.hub.internal.view;

import dombridge.hub.internal.routing.ViewOwnerTable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The DOM events that a view or any of its components listens for. Thread-safe. */
final class DomPatterns {
  private record Use(String kind, int listeners) {}

  private final Map<String, Use> uses = new LinkedHashMap<>();

  /** Those that the hub and the page know of. */
  private List<String> published = List.of();

  private boolean hasGrown;

  synchronized void add(String kind, List<String> patterns) {
    for (String pattern : patterns) {
      Use before = uses.get(pattern);
      hasGrown |= before == null;
      uses.put(pattern, new Use(kind, before == null ? 1 : before.listeners + 1));
    }
  }

  synchronized void remove(List<String> patterns) {
    for (String pattern : patterns) {
      uses.computeIfPresent(
          pattern, (same, use) -> use.listeners == 1 ? null : new Use(use.kind, use.listeners - 1));
    }
  }

  /** Returns the kind that a listener of this event asked for, or null if it has none. */
  synchronized @Nullable String kindOf(String name) {
    Use exact = uses.get(name);
    if (exact != null) {
      return exact.kind;
    }
    return uses.entrySet().stream()
        .filter(each -> ViewOwnerTable.matchesAny(List.of(each.getKey()), name))
        .map(each -> each.getValue().kind)
        .findFirst()
        .orElse(null);
  }

  /** Returns those that the hub and the page know of. */
  synchronized List<String> published() {
    return published;
  }

  /** Returns all the patterns, for the hub and the page. */
  synchronized List<String> publish() {
    hasGrown = false;
    published = List.copyOf(uses.keySet());
    return published;
  }

  /** Returns all the patterns if the hub and the page lack one of them, and otherwise null. */
  synchronized @Nullable List<String> publishIfGrown() {
    boolean lacksOne = hasGrown && !published.containsAll(uses.keySet());
    hasGrown = false;
    return lacksOne ? publish() : null;
  }
}
