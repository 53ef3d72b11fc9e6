package dombridge.demo.desk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Comparator.comparing;

import dombridge.hub.Tab;
import java.net.URLEncoder;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;

/** What the list shows, as in the address {@code /desk?q=printer&sort=-priority&page=2}. */
record TicketSearch(String text, Column column, boolean descending, int page) {
  enum Column {
    NUMBER,
    SUBJECT,
    STATUS,
    PRIORITY,
    UPDATED
  }

  /** Reads the address. Anybody can edit that, so what makes no sense gives the default. */
  static TicketSearch of(Tab tab) {
    String text = tab.query("q");
    String sort = tab.query("sort");
    int page = tab.query("page").matches("[1-9]\\d{0,8}") ? Integer.parseInt(tab.query("page")) : 1;
    return Arrays.stream(Column.values())
        .filter(column -> column.name().equalsIgnoreCase(sort.replaceFirst("^-", "")))
        .map(column -> new TicketSearch(text, column, sort.startsWith("-"), page))
        .findFirst()
        .orElse(new TicketSearch(text, Column.UPDATED, true, page));
  }

  String address() {
    return TicketListView.PATH
        + "?"
        + (text.isEmpty() ? "" : "q=" + URLEncoder.encode(text, UTF_8) + "&")
        + (descending ? "sort=-" : "sort=")
        + column.name().toLowerCase(Locale.ROOT)
        + (page == 1 ? "" : "&page=" + page);
  }

  TicketSearch onPage(int other) {
    return new TicketSearch(text, column, descending, other);
  }

  /** Choosing the same column again turns the order round. */
  TicketSearch sortedBy(Column other) {
    return new TicketSearch(text, other, other == column && !descending, 1);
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
          case UPDATED -> comparing(Ticket::updated);
        };
    Comparator<Ticket> ascending = byColumn.thenComparing(Ticket::id);
    return descending ? ascending.reversed() : ascending;
  }
}
