package dombridge.demo.desk;

import dombridge.demo.desk.Ticket.Details;
import dombridge.demo.desk.Ticket.People;
import dombridge.demo.desk.Ticket.Status;
import dombridge.demo.desk.Ticket.Work;
import dombridge.hub.Hub;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Stands in for a database, and announces each change. Thread-safe. */
final class TicketStore {
  static final String ANY_CHANGE = "desk:ticket:*";

  private final Hub hub;
  private final Map<Integer, Ticket> tickets = new ConcurrentHashMap<>();
  private final AtomicInteger lastId;

  TicketStore(Hub hub, List<Ticket> initial) {
    this.hub = hub;
    initial.forEach(ticket -> tickets.put(ticket.id(), ticket));
    lastId = new AtomicInteger(initial.stream().mapToInt(Ticket::id).max().orElse(0));
  }

  /** Returns the name of the event that announces a change to this ticket. */
  static String changeOf(int id) {
    return "desk:ticket:" + id;
  }

  /** Returns the ticket whose change an event with this name announces. */
  static int idIn(String change) {
    return Integer.parseInt(change.substring(change.lastIndexOf(':') + 1));
  }

  Optional<Ticket> find(int id) {
    return Optional.ofNullable(tickets.get(id));
  }

  List<Ticket> all() {
    return List.copyOf(tickets.values());
  }

  List<Ticket> newest(int count) {
    return tickets.values().stream()
        .sorted(Comparator.comparingInt(Ticket::id).reversed())
        .limit(count)
        .toList();
  }

  /** Returns every match in order, whichever page the search is on. */
  List<Ticket> search(TicketSearch search) {
    return tickets.values().stream().filter(search.filter()).sorted(search.order()).toList();
  }

  Ticket create(Details details, Staff by) {
    int id = lastId.incrementAndGet();
    var ticket = new Ticket(id, details, People.NOBODY, List.of(), by, Instant.now());
    tickets.put(id, ticket);
    hub.emit(changeOf(id));
    return ticket;
  }

  void save(int id, Details details, People people, List<Work> work, Staff by) {
    change(id, old -> new Ticket(id, details, people, work, by, Instant.now()));
  }

  void assign(int id, @Nullable Person assignee, Staff by) {
    change(
        id,
        old -> {
          var people = new People(assignee, old.people().reviewer());
          return new Ticket(id, old.details(), people, old.work(), by, Instant.now());
        });
  }

  void setStatus(int id, Status status, Staff by) {
    change(
        id,
        old -> {
          Details was = old.details();
          var details = new Details(was.subject(), was.description(), status, was.priority());
          return new Ticket(id, details, old.people(), old.work(), by, Instant.now());
        });
  }

  private void change(int id, UnaryOperator<Ticket> change) {
    if (tickets.computeIfPresent(id, (key, old) -> change.apply(old)) == null) {
      throw Ticket.notFound(id);
    }
    hub.emit(changeOf(id));
  }

  void delete(int id) {
    tickets.remove(id);
    hub.emit(changeOf(id));
  }
}
