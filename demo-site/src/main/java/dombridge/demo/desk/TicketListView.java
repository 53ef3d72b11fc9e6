package dombridge.demo.desk;

import dombridge.demo.desk.TicketSearch.Column;
import dombridge.hub.DomEvent;
import dombridge.hub.Html;
import dombridge.hub.Tab;
import dombridge.hub.View;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The tickets. All its state is in the address, so sorting and paging are plain links. */
final class TicketListView implements View {
  static final String PATH = "/desk";
  private static final int PAGE_SIZE = 15;

  private final Tab tab;
  private final Staff me;
  private final TicketStore tickets;

  TicketListView(Tab tab, Staff me, TicketStore tickets) {
    this.tab = tab;
    this.me = me;
    this.tickets = tickets;
    tab.on(TicketStore.ANY_CHANGE, event -> {});
    tab.dom("search").on("input", this::search);
    tab.dom("export").on("do", this::export);
  }

  private void export(DomEvent event) {
    List<Ticket> found = tickets.search(TicketSearch.of(tab));
    event.page().download("tickets.csv", "text/csv", out -> TicketCsv.write(found, out));
  }

  private void search(DomEvent event) {
    tab.setQuery("q", event.value().isEmpty() ? null : event.value());
    tab.setQuery("page", null);
  }

  @Override
  public Html render() {
    TicketSearch search = TicketSearch.of(tab);
    List<Ticket> found = tickets.search(search);
    int pages = Math.max(1, (found.size() + PAGE_SIZE - 1) / PAGE_SIZE);
    int page = Math.max(1, Math.min(tab.query("page", int.class, 1), pages));
    int from = (page - 1) * PAGE_SIZE;
    int to = Math.min(from + PAGE_SIZE, found.size());
    Html main =
        Html.of(
            """
            <div class="heading">
              <h1>Tickets</h1>
              <button id="export" rel="dombridge export">Export as CSV</button>
            </div>
            <div class="toolbar">
              <input id="search" type="search" rel="dombridge search" value="{}" maxlength="80"
                placeholder="Search by subject or number" aria-label="Search tickets">
              <p id="count" class="note" role="status">{}</p>
              <nav class="pager" aria-label="Pages of tickets">{}{}</nav>
            </div>
            <div class="ticket-list">
              <table id="tickets" class="tickets" aria-label="Tickets">
                <thead><tr>{}</tr></thead>
                <tbody>{}</tbody>
              </table>
            </div>
            """,
            search.text(),
            found.isEmpty()
                ? "No ticket matches"
                : String.format(Locale.ENGLISH, "%,d–%,d of %,d", from + 1, to, found.size()),
            pageLink("Previous", page - 1, pages),
            pageLink("Next", page + 1, pages),
            Arrays.stream(Column.values()).map(column -> header(column, search)),
            found.subList(from, to).stream().map(this::row));
    return DeskLayout.page("Tickets", PATH, me, main);
  }

  private Html pageLink(String label, int page, int pages) {
    return page < 1 || page > pages
        ? Html.of("<a class='button' role='link' aria-disabled='true'>{}</a>", label)
        : Html.of("<a class='button' href='{}'>{}</a>", tab.link("page", page), label);
  }

  /** Choosing the same column again turns the order round. */
  private Html header(Column column, TicketSearch search) {
    boolean isSorted = column == search.column();
    String direction = search.descending() ? "descending" : "ascending";
    return Html.of(
        "<th scope='col' aria-sort='{}'><a href='{}'>{}</a></th>",
        isSorted ? direction : null,
        tab.link("sort", column, "desc", isSorted && !search.descending(), "page", null),
        Formats.label(column));
  }

  private Html row(Ticket ticket) {
    return Html.of(
        """
        <tr id="ticket-{}">
          <td>#{}</td><td><a href="{}">{}</a></td><td>{}</td><td>{}</td><td>{}</td><td>{}</td>
        </tr>
        """,
        ticket.id(),
        ticket.id(),
        TicketView.address(ticket.id()),
        ticket.details().subject(),
        Formats.badge(ticket.details().status()),
        Formats.badge(ticket.details().priority()),
        assignee(ticket),
        Formats.time(ticket.updated(), tab.zone()));
  }

  private Html assignee(Ticket ticket) {
    int id = ticket.id();
    return tab.component(
        id,
        own -> new PersonAutocomplete(own, person -> tickets.assign(id, person, me), () -> {}),
        field -> field.render("Assignee of #" + id, null, ticket.people().assignee()));
  }
}
