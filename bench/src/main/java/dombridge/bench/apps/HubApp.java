package dombridge.bench.apps;

import dombridge.bench.peers.Loopback;
import dombridge.hub.DomEvent;
import dombridge.hub.Html;
import dombridge.hub.HubServer;
import dombridge.hub.Tab;
import dombridge.hub.View;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;

/** Answers clicks with a text, with a whole table, or in a view. */
public final class HubApp {
  private static final List<TicketRow> TICKETS = TicketRow.list(10 * TicketRow.ROWS);
  // The rate is still checked, but the load clicks faster than any user may.
  static final int MAX_RATE = 1_000_000;

  private HubApp() {}

  /** Serves on a free loopback port, and prints it. */
  public static void main(String[] arguments) {
    var hub =
        HubServer.start(
            c -> {
              c.port(0).maxRate(MAX_RATE);
              Loopback.keystore().ifPresent(file -> c.tls(file, Loopback.KEYSTORE_PASSWORD));
            });
    hub.dom("text").on("do", click -> click.page().text("#out", "Picked " + row(click)));
    hub.dom("table")
        .on(
            "do",
            click -> {
              int picked = row(click);
              click.page().html("#rows", rows(TicketRow.ROWS, id -> id == picked));
            });
    hub.view("/tickets/{count}", TicketsView::new);
    hub.view("/components/{count}", HubApp::componentsView);
    Loopback.announce(hub.uri().getPort());
  }

  private static int row(DomEvent click) {
    return Integer.parseInt(click.dataset().getOrDefault("id", ""));
  }

  private static Html rows(int count, IntPredicate picked) {
    return Html.of(
        "{}", TICKETS.subList(0, count).stream().map(each -> row(each, picked.test(each.id()))));
  }

  private static Html row(TicketRow ticket, boolean picked) {
    return Html.of(
        """
        <tr id="row-{}"><td><a href="/ticket/{}">{}</a></td><td class="owner">{}</td>\
        <td class="status">{}</td>\
        <td><button class="small" rel="dombridge pick" data-id="{}">Pick</button></td></tr>
        """,
        ticket.id(),
        ticket.id(),
        ticket.title(),
        ticket.owner(),
        ticket.status(picked),
        ticket.id());
  }

  private static Html document(Object rows) {
    return Html.of(
        """
        <!doctype html>
        <title>Tickets</title>
        <script src="/bridge.js" data-bridge></script>
        <form rel="dombridge search"><input name="words"><button>Search</button></form>
        <table><tbody id="rows">{}</tbody></table>""",
        rows);
  }

  private static View componentsView(Tab tab) {
    List<TicketRow> tickets = TICKETS.subList(0, tab.param("count", int.class));
    return () ->
        document(
            tickets.stream()
                .map(each -> tab.component(each.id(), Row::new, row -> row(each, row.picked))));
  }

  private static final class Row {
    boolean picked;

    Row(Tab tab) {
      tab.dom("pick").on("do", click -> picked = !picked);
    }
  }

  private static final class TicketsView implements View {
    private final BitSet picked = new BitSet();
    private final int count;

    TicketsView(Tab tab) {
      count = tab.param("count", int.class);
      tab.dom("pick").on("do", click -> picked.flip(row(click)));
    }

    @Override
    public Html render() {
      return document(rows(count, picked::get));
    }
  }
}
