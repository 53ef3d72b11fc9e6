package dombridge.hub.internal.routing;

import dombridge.wire.Clock;
import dombridge.wire.JsonText;
import dombridge.wire.Names;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** Tells pages which DOM events modules listen for, so that nothing else leaves a page. */
final class DomInterest {
  private final Clock clock;
  private final AddressTable addresses;
  private final Map<String, Integer> listenerCounts = new LinkedHashMap<>();
  private Delivery told = Delivery.notice(Names.INTEREST, "[]");
  private boolean changed;

  DomInterest(Clock clock, AddressTable addresses) {
    this.clock = clock;
    this.addresses = addresses;
  }

  void add(String pattern) {
    if (pattern.startsWith(Names.DOM_PREFIX)
        && listenerCounts.merge(pattern, 1, Integer::sum) == 1) {
      tellSoon();
    }
  }

  void remove(String pattern) {
    if (pattern.startsWith(Names.DOM_PREFIX)
        && listenerCounts.computeIfPresent(pattern, (unused, n) -> n == 1 ? null : n - 1) == null) {
      tellSoon();
    }
  }

  /** Brings the pages already here up to date, and returns the list for a new one. */
  Delivery current() {
    tellIfChanged();
    return told;
  }

  // A starting module subscribes many times in a row, and each list goes to every page.
  private void tellSoon() {
    if (!changed) {
      changed = true;
      clock.soon(this::tellIfChanged);
    }
  }

  private void tellIfChanged() {
    if (!changed) {
      return;
    }
    changed = false;
    String list =
        listenerCounts.keySet().stream()
            .map(JsonText::quote)
            .collect(Collectors.joining(",", "[", "]"));
    if (!list.equals(told.event().data())) {
      told = Delivery.notice(Names.INTEREST, list);
      addresses.at(Address.ALL).stream()
          .filter(page -> !page.isRemote())
          .forEach(page -> page.receiver.deliver(told));
    }
  }
}
