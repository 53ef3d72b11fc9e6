package dombridge.demo.desk;

import static java.util.Comparator.comparing;

import dombridge.hub.Tab;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;

/**
 * Which tickets the list shows, as in the address {@code /desk?q=printer&sort=PRIORITY&desc=true}.
 */
record TicketSearch(String text, Column column, boolean descending) {
  enum Column {
    NUMBER,
    SUBJECT,
    STATUS,
    PRIORITY,
    ASSIGNEE,
    UPDATED
  }

  /** The newest come first by default, so a row stays in its place when it is changed. */
  static TicketSearch of(Tab tab) {
    Column column = tab.query("sort", Column.class, Column.NUMBER);
    return new TicketSearch(
        tab.query("q"), column, tab.query("desc", boolean.class, column == Column.NUMBER));
  }

  /** Passes the tickets that have every word in their number or their subject. */
  Predicate<Ticket> filter() {
    List<String> words = List.of(text.toLowerCase(Locale.ROOT).split("\\s+"));
    return ticket -> {
      String line = "#" + ticket.id() + " " + ticket.details().subject().toLowerCase(Locale.ROOT);
      return words.stream().allMatch(line::contains);
    };
  }

  Comparator<Ticket> order() {
    Comparator<Ticket> byColumn =
        switch (column) {
          case NUMBER -> comparing(Ticket::id);
          case SUBJECT ->
              comparing(ticket -> ticket.details().subject(), String.CASE_INSENSITIVE_ORDER);
          case STATUS -> comparing(ticket -> ticket.details().status());
          case PRIORITY -> comparing(ticket -> ticket.details().priority());
          case ASSIGNEE -> comparing(ticket -> Person.nameOf(ticket.people().assignee()));
          case UPDATED -> comparing(Ticket::updated);
        };
    Comparator<Ticket> ascending = byColumn.thenComparing(Ticket::id);
    return descending ? ascending.reversed() : ascending;
  }
}
