package dombridge.hub.internal.routing;

import dombridge.wire.Clock;
import dombridge.wire.Names;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Tells pages which DOM events modules listen for, so that nothing else leaves a page. */
final class DomInterest {
  private final Clock clock;
  private final NoticeEncoder notices;
  private final AddressTable addresses;
  private final Map<String, Integer> listenerCounts = new LinkedHashMap<>();
  private Delivery told;
  private boolean changed;

  DomInterest(Clock clock, AddressTable addresses, NoticeEncoder notices) {
    this.notices = notices;
    this.told = Delivery.notice(Names.INTEREST, notices.interest(List.of()));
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

  List<String> patterns() {
    return List.copyOf(listenerCounts.keySet());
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
    String list = notices.interest(listenerCounts.keySet());
    if (!list.equals(told.event().data())) {
      told = Delivery.notice(Names.INTEREST, list);
      addresses.at(Address.ALL).stream()
          .filter(page -> !page.isRemote())
          .forEach(page -> page.receiver.deliver(told));
    }
  }
}
