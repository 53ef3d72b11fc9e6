package dombridge.hub.views;

import static dombridge.hub.views.ViewClient.cookieOf;
import static dombridge.hub.views.ViewClient.tokenOf;
import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.Html;
import dombridge.hub.HubServer;
import dombridge.hub.Subscription;
import dombridge.hub.Tab;
import dombridge.hub.support.Heard;
import dombridge.hub.support.Http;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.RawClient;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What a page sends while a task has its view's turn. */
class BusyViewTest {
  @RegisterExtension final Hubs hubs = new Hubs();
  private final Heard<String> heard = new Heard<>();
  private final CountDownLatch release = new CountDownLatch(1);
  private volatile Tab tab;
  private HubServer hub;
  private Subscription route;

  @BeforeEach
  void serve() {
    hub = hubs.start();
    hub.dom("plain").on("do", event -> heard.add("plain"));
    route =
        hub.view(
            "/",
            made -> {
              tab = made;
              tab.dom("go").on("do", event -> heard.add("click"));
              return () -> Html.of("<button rel='dombridge go'></button>");
            });
  }

  private void block() {
    tab.update(
        () -> {
          heard.add("blocked");
          release.await();
          heard.add("released");
        });
    assertThat(heard.next()).isEqualTo("blocked");
  }

  private static long send(RawClient page, String event, String data) {
    return page.start("'op':'emit','event':'dombridge:" + event + "','data':" + data);
  }

  /** Returns once the page's events are with the module, which has since run another page's. */
  private void awaitDelivery(RawClient page) {
    page.sync();
    hubs.page(hub).request("dombridge:do:plain", "{}");
    assertThat(heard.next()).isEqualTo("plain");
  }

  @Test
  void aClickWaitsForTheTaskAndThePagesLaterEventsWaitForTheClick() {
    RawClient page = ViewClient.visit(hubs, hub, "/").socket;
    block();
    long click = send(page, "do:go", "{}");
    send(page, "do:plain", "{}");
    send(page, "do:go", "{}");
    awaitDelivery(page);

    release.countDown();

    assertThat(heard.next(4)).containsExactly("released", "click", "plain", "click");
    assertThat(page.reply(click).get("error")).isNull();
  }

  @Test
  void aTakeoverWaitsForTheTask() {
    Http paint = Http.get(hub.uri(), "/");
    var page = new ViewClient(hubs.page(hub, cookieOf(paint)));
    block();
    long opening = send(page.socket, "open-view", "{'token':'" + tokenOf(paint) + "'}");
    awaitDelivery(page.socket);
    assertThat(page.markup()).isEmpty();

    release.countDown();

    assertThat(page.socket.reply(opening).at("/data/listens")).hasSize(1);
    assertThat(page.markup()).contains("<button");
  }

  @Test
  void aClickWhoseViewEndsMeanwhileMayBeRepeated() {
    RawClient page = ViewClient.visit(hubs, hub, "/").socket;
    block();
    long click = send(page, "do:go", "{}");
    awaitDelivery(page);

    route.close();
    release.countDown();

    assertThat(page.reply(click).at("/error/data/repeatable").asBoolean()).isTrue();
  }
}
