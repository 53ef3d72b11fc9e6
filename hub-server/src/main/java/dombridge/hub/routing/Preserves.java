package dombridge.hub.routing;

import dombridge.events.NamePattern;
import dombridge.hub.runtime.Budget;
import dombridge.hub.runtime.Hints;
import dombridge.wire.Names;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.slf4j.LoggerFactory;

/** Events kept for listeners that subscribe later. */
final class Preserves {
  private static final int MAX_KEPT = 10_000;

  private record Firing(long order, Envelope event) {}

  private record Kept(PreserveMode mode, Deque<Firing> firings) {}

  private final Map<String, Kept> byName = new HashMap<>();
  private final Budget budget = Budget.ofHeap(16);
  private final Hints overflow =
      new Hints(
          LoggerFactory.getLogger(Preserves.class),
          "Too much of \"{}\" is preserved and nobody has listened, so the oldest events go.");
  private long fired;

  /** Starts preserving. Asking again, as a restarted module does, loses nothing. */
  void start(String name, PreserveMode mode) {
    Kept before = byName.get(name);
    if (before == null || before.mode != mode) {
      List<Firing> earlier = end(name);
      byName.put(name, new Kept(mode, new ArrayDeque<>()));
      earlier.forEach(firing -> keep(firing.event));
    }
  }

  void keep(Envelope event) {
    Kept kept = byName.get(event.name());
    if (kept == null || (kept.mode == PreserveMode.ONCE && !kept.firings.isEmpty())) {
      return;
    }
    kept.firings.add(new Firing(++fired, event));
    budget.take(event.weight());
    int most = kept.mode == PreserveMode.ALL ? MAX_KEPT : 1;
    while (kept.firings.size() > most || (kept.firings.size() > 1 && budget.isExceeded())) {
      budget.giveBack(kept.firings.remove().event.weight());
      if (kept.mode == PreserveMode.ALL) {
        overflow.give(event.name());
      }
    }
  }

  /** Returns, oldest first, what a new listener gets of the names that it may hear. */
  List<Envelope> releaseTo(String pattern, Predicate<String> mayHear) {
    NamePattern matcher = NamePattern.ofEvent(pattern);
    List<Firing> released = new ArrayList<>();
    for (String name :
        NamePattern.isExact(pattern) ? List.of(pattern) : List.copyOf(byName.keySet())) {
      Kept kept = byName.get(name);
      if (kept != null
          && matcher.matches(name)
          && Names.reaches(pattern, name)
          && mayHear.test(name)) {
        released.addAll(kept.mode == PreserveMode.LAST ? kept.firings : end(name));
      }
    }
    released.sort(Comparator.comparingLong(Firing::order));
    return released.stream().map(Firing::event).toList();
  }

  private List<Firing> end(String name) {
    Kept kept = byName.remove(name);
    List<Firing> firings = kept == null ? List.of() : List.copyOf(kept.firings);
    firings.forEach(firing -> budget.giveBack(firing.event.weight()));
    return firings;
  }
}
