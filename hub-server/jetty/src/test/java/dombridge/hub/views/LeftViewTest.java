package dombridge.hub.views;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.Html;
import dombridge.hub.Hub;
import dombridge.hub.HubServer;
import dombridge.hub.Page;
import dombridge.hub.support.Heard;
import dombridge.hub.support.Http;
import dombridge.hub.support.Hubs;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A view whose page has gone on to another over the same connection, as with data-navigate. */
class LeftViewTest {
  @RegisterExtension final Hubs hubs = new Hubs();

  @ParameterizedTest(name = "the next view is in another module: {0}")
  @ValueSource(booleans = {false, true})
  void itsLateUpdatesDoNotChangeTheNextViewButItsNoticesShow(boolean isElsewhere) {
    HubServer server = hubs.start();
    var left = new Heard<Page>();
    server.view(
        "/first",
        tab -> {
          tab.onClose(() -> left.add(tab.page()));
          return () -> Html.of("<textarea></textarea>");
        });
    Hub next = isElsewhere ? hubs.module(server) : server;
    next.view("/next", tab -> () -> Html.of("<textarea></textarea>"));
    ViewClient page = ViewClient.visit(hubs, server, "/first");
    page.open(ViewClient.tokenOf(Http.get(server.uri(), "/next")));
    page.takePatches();

    left.next().value("textarea", "For the first").navigate("/first").notice("Done");

    var update = page.socket.event("eventHub:patch").at("/data/0");
    assertThat(update.path("do").asText()).isEqualTo("notice");
  }
}
