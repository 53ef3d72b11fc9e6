package dombridge.demo.desk;

import dombridge.hub.Hub;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;

/**
 * Stands in for a database of what has happened to the tickets, and announces each new entry. Real
 * changes are mixed with made-up ones. Thread-safe.
 */
final class ActivityLog {
  static final String ADDED = "desk:activity";
  static final int KEPT = 20_000;
  static final Duration PAUSE = Duration.ofSeconds(4);

  private static final List<String> DEEDS =
      List.of("replied to", "added a note to", "logged work on", "phoned about", "looked into");

  record Entry(int id, Instant time, String who, String deed, int ticket, String subject) {}

  private final Hub hub;
  private final TicketStore tickets;
  private final NavigableMap<Integer, Entry> entries = new TreeMap<>();
  private final Random random = new Random(3);
  private int newest;

  ActivityLog(Hub hub, TicketStore tickets, Instant now) {
    this.hub = hub;
    this.tickets = tickets;
    List<Ticket> all = tickets.all();
    for (int age = KEPT; age > 0; age--) {
      makeUp(all, now.minus(Duration.ofMinutes(4L * age)));
    }
    hub.on(TicketStore.ANY_CHANGE, event -> changed(TicketStore.idIn(event.name())));
  }

  synchronized int newest() {
    return newest;
  }

  synchronized int oldest() {
    return entries.firstKey();
  }

  /** Returns entries from this one on, each older than the last. */
  synchronized List<Entry> from(int id, int count) {
    return entries.headMap(id, true).descendingMap().values().stream().limit(count).toList();
  }

  /** Makes up an entry if it has been quiet, however many tabs ask. */
  synchronized void keepBusy(Instant now) {
    if (!entries.lastEntry().getValue().time().plus(PAUSE).isAfter(now)) {
      makeUp(tickets.newest(100), now);
      hub.emit(ADDED);
    }
  }

  private synchronized void changed(int id) {
    tickets
        .find(id)
        .ifPresent(
            ticket -> {
              add(ticket.updated(), Formats.label(ticket.updatedBy()), "changed", ticket);
              hub.emit(ADDED);
            });
  }

  private void makeUp(List<Ticket> among, Instant time) {
    if (!among.isEmpty()) {
      add(time, pick(List.of(Person.values())).fullName(), pick(DEEDS), pick(among));
    }
  }

  private void add(Instant time, String who, String deed, Ticket ticket) {
    newest++;
    entries.put(
        newest, new Entry(newest, time, who, deed, ticket.id(), ticket.details().subject()));
    entries.remove(newest - KEPT);
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
