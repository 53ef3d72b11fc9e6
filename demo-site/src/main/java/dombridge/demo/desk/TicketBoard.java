package dombridge.demo.desk;

import dombridge.demo.desk.Ticket.Status;
import dombridge.hub.Hub;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Stands in for a database of the order of the newest tickets, and announces each move.
 * Thread-safe.
 */
final class TicketBoard {
  static final String MOVED = "desk:board";
  static final int SIZE = 18;

  private final Hub hub;
  private final TicketStore tickets;

  /** One order for all columns. A ticket that is not in it yet comes first. */
  private List<Integer> order = List.of();

  TicketBoard(Hub hub, TicketStore tickets) {
    this.hub = hub;
    this.tickets = tickets;
  }

  synchronized List<Ticket> cards() {
    return tickets.newest(SIZE).stream()
        .sorted(Comparator.comparingInt(ticket -> order.indexOf(ticket.id())))
        .toList();
  }

  List<Ticket> column(Status status) {
    return cards().stream().filter(ticket -> ticket.details().status() == status).toList();
  }

  /** Puts a ticket before or after another, in that one's column. */
  synchronized void moveBeside(int id, int otherId, boolean after, Staff by) {
    if (id != otherId) {
      List<Integer> others = idsWithout(id);
      int place = Math.max(0, others.indexOf(otherId) + (after ? 1 : 0));
      move(id, statusOf(otherId), place, by);
    }
  }

  synchronized void moveToTop(int id, Status status, Staff by) {
    move(id, status, 0, by);
  }

  synchronized void moveToEnd(int id, Status status, Staff by) {
    move(id, status, idsWithout(id).size(), by);
  }

  Status statusOf(int id) {
    return tickets.find(id).orElseThrow(() -> Ticket.notFound(id)).details().status();
  }

  private void move(int id, Status status, int place, Staff by) {
    if (statusOf(id) != status) {
      tickets.setStatus(id, status, by);
    }
    order = idsWithout(id);
    order.add(place, id);
    hub.emit(MOVED);
  }

  private List<Integer> idsWithout(int id) {
    return new ArrayList<>(cards().stream().map(Ticket::id).filter(each -> each != id).toList());
  }
}
