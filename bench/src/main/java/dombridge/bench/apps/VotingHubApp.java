package dombridge.bench.apps;

import dombridge.bench.apps.VotingTable.Row;
import dombridge.bench.peers.Loopback;
import dombridge.hub.DomEvent;
import dombridge.hub.Html;
import dombridge.hub.HubServer;
import dombridge.hub.Page;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The voting table as a view, with a listener's smallest updates, and with its {@code html}. */
public final class VotingHubApp {
  private VotingHubApp() {}

  /** Serves tables of the sizes given on a free loopback port, and prints it. */
  public static void main(String[] sizes) throws IOException {
    Path site = Files.createTempDirectory(Path.of("bench/target"), "site");
    var hub = HubServer.start(c -> c.port(0).site(site).maxRate(HubApp.MAX_RATE));
    for (String size : sizes) {
      String view = "view-" + size;
      hub.view(
          "/" + view + ".html",
          tab -> {
            var table = new VotingTable(Integer.parseInt(size));
            tab.dom(view).on("do", click -> table.click(rowId(click)));
            return () -> document(view, table);
          });
      for (boolean whole : List.of(false, true)) {
        String type = (whole ? "html-" : "plain-") + size;
        var table = new VotingTable(Integer.parseInt(size));
        Files.writeString(site.resolve(type + ".html"), document(type, table).markup());
        hub.dom(type)
            .on(
                "do",
                click -> {
                  Row clicked = table.click(rowId(click));
                  if (whole) {
                    click.page().html("#rows", rows(type, table));
                  } else {
                    updateLeast(click.page(), type, table, clicked);
                  }
                });
      }
    }
    Loopback.announce(hub.uri().getPort());
  }

  private static void updateLeast(Page page, String type, VotingTable table, Row clicked) {
    switch (clicked.change()) {
      case CELL -> page.text("#row-" + clicked.id() + " .votes", String.valueOf(clicked.votes()));
      case INSERT -> {
        if (table.hasCopy()) {
          page.prepend("#rows", row(type, table.first()));
        } else {
          page.remove("#row-" + table.copyId);
        }
      }
      case SWAP ->
          page.remove("#row-" + table.first().id())
              .remove("#row-" + table.last().id())
              .prepend("#rows", row(type, table.first()))
              .append("#rows", row(type, table.last()));
      case ALL -> page.html("#rows", rows(type, table));
    }
  }

  private static int rowId(DomEvent click) {
    return Integer.parseInt(click.value());
  }

  private static Html document(String type, VotingTable table) {
    return Html.of(
        """
        <!doctype html>
        <title>Votes</title>
        <script src="/bridge.js" data-bridge></script>
        <table hidden><tbody id="rows">{}</tbody></table>""",
        rows(type, table));
  }

  private static Html rows(String type, VotingTable table) {
    return Html.of("{}", table.rows().stream().map(each -> row(type, each)));
  }

  private static Html row(String type, Row row) {
    return Html.of(
        """
        <tr id="row-{}"><td><input type="checkbox" name="chosen" value="{}"></td>\
        <td><a href="/ticket/{}">{}: {}</a></td><td>{}</td><td class="votes">{}</td>\
        <td><button rel="dombridge {}" value="{}">{}</button></td></tr>""",
        row.id(),
        row.id(),
        row.id(),
        row.id(),
        row.ticket().title(),
        row.ticket().owner(),
        row.votes(),
        type,
        row.id(),
        row.change().name());
  }
}
