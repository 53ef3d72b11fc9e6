package dombridge.hub.limits;

import static dombridge.hub.limits.Visitor.read;
import static dombridge.hub.limits.Visitor.statusOf;
import static dombridge.hub.support.Heard.result;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dombridge.hub.HubServer;
import dombridge.hub.internal.DefaultHubServer;
import dombridge.hub.internal.util.MemoryBudget.Use;
import dombridge.hub.internal.util.Quota;
import dombridge.hub.support.CapturedLog;
import dombridge.hub.support.Http;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.RawClient;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** One address, or one view, takes all that it can of a 32 MiB budget, and another is served. */
class OneAddressTest {
  @RegisterExtension final CapturedLog log = new CapturedLog();
  @RegisterExtension final Hubs hubs = new Hubs();
  private final HubServer hub = hubs.start(config -> config.maxMemory(32 << 20).maxRate(0));
  private final HeavyApplication application = new HeavyApplication(hub);
  private final Visitor greedy = hubs.closeLater(new Visitor(hub.uri(), "127.0.0.2"));
  private final Visitor other = hubs.closeLater(new Visitor(hub.uri(), "127.0.0.1"));

  @AfterEach
  void release() {
    application.release();
  }

  private Quota quota(Use use) {
    return ((DefaultHubServer) hub).context().memory().quota(use);
  }

  @Test
  void largeFirstPaintsThatAreAskedForAtOnceAllArrive() {
    List<Socket> asked = Stream.generate(() -> greedy.ask("/large")).limit(40).toList();

    other.checkIsServed("/large");
    assertThat(Visitor.readAtOnce(asked)).containsOnly("200");
    await().until(() -> quota(Use.PAINTS).used() == 0);
  }

  @Test
  void largeFirstPaintsThatAreNotReadLeaveRoomAndAreLetGoWithTheirSockets() {
    IntStream.range(0, 60).forEach(n -> greedy.ask("/large"));

    other.checkIsServed("/large");
    greedy.close();
    await().until(() -> quota(Use.PAINTS).used() == 0);
  }

  @Test
  void viewsThatHangWithLargeEventsWaitingAreMadeAgainUntilTheRestFit() {
    stick(10);
    for (int i = 0; i < 50; i++) {
      hub.emit("stuck:" + i % 10, "x".repeat(400_000));
      awaitDelivery();
    }

    assertThat(quota(Use.VIEW_TASKS).used()).isBetween(400_000L, quota(Use.VIEW_TASKS).limit());
    assertThat(log.text()).contains("/stuck/{id} is too far behind");
    other.checkIsServed("/small");
    application.release();
    await().until(() -> quota(Use.VIEW_TASKS).used() == 0 && application.closed.get() >= 5);
  }

  @Test
  void soAreManyThatHangWithSmallEventsWaiting() {
    stick(50);
    IntStream.range(0, 700).forEach(n -> hub.emit("tick"));
    awaitDelivery();

    assertThat(quota(Use.VIEW_TASKS).used()).isBetween(1L, quota(Use.VIEW_TASKS).limit());
    assertThat(log.text()).contains("too far behind");
    other.checkIsServed("/small");
  }

  @Test
  void anAddressCannotPileUpViewsThatHaveEndedButStillHang() {
    for (int id = 0; id < 3; id++) {
      RawClient tab = greedy.visit("/stuck/" + id + "?size=large");
      int hanging = application.hanging.get();
      hub.emit("stuck:" + id);
      await().until(() -> application.hanging.get() > hanging);
      tab.leave();
      awaitDelivery();
    }

    assertThat(greedy.tryVisit("/small")).isNull();
    other.checkIsServed("/small");
    application.release();
    await().until(() -> greedy.tryVisit("/small") != null);
  }

  @Test
  void aLargeEventForManyViewsIsCountedOnce() {
    stick(20);
    hub.emit("tick", "x".repeat(400_000));
    awaitDelivery();

    assertThat(quota(Use.VIEW_TASKS).used()).isBetween(400_000L, 420_000L);
  }

  @Test
  void aNoteOfLineBreaksIsRedrawnInEveryTab() {
    List<RawClient> tabs = Stream.generate(() -> greedy.visit("/note")).limit(15).toList();
    tabs.forEach(RawClient::takeEvents);

    hub.emit("redraw:/note");

    assertThat(tabs).allMatch(tab -> tab.event("eventHub:patch").toString().length() < 300);
    await().until(() -> quota(Use.DRAWING).used() == 0);
  }

  @Test
  void droppedRequestsForAViewThatHangsLeaveOtherRoutesWorkingEvenAtTheirAddress() {
    IntStream.range(0, 600).forEach(n -> Visitor.drop(greedy.ask("/hangs")));
    await().until(() -> application.hanging.get() > 0);

    await().until(() -> statusOf(read(greedy.ask("/hangs"))).equals("503"));
    other.checkIsServed("/small");
    greedy.checkIsServed("/small");
    assertThat(application.hanging.get()).isLessThan(300);
  }

  @Test
  void anAddressMayFillTheViewsAndThenGivesWayToAnother() {
    List<RawClient> tabs = greedy.fillWithViews("/large");
    assertThat(tabs).hasSize(9);
    tabs.get(0).takeEvents();

    other.checkIsServed("/large");

    assertThat(tabs.get(0).event("eventHub:patch").at("/data/0").has("after")).isFalse();
    assertThat(tabs.get(8).request("dombridge:do:add", "{}").get("error")).isNull();
  }

  @Test
  void subscriptionsOfOneAddressLeaveRoom() {
    greedy.fillWith("'op':'on','event':'topic:%d'");
    other.checkIsServed("/small");
  }

  @Test
  void soDoItsRequests() {
    greedy.fillWith("'op':'emit','event':'never','timeout':300000,'data':%d");
    other.checkIsServed("/small");
  }

  @Test
  void soDoItsEventsThatWaitForAListener() {
    for (int i = 0; i < 12; i++) {
      greedy.connect().emit("slow", "'" + "x".repeat(400_000) + "'").sync();
    }

    assertThat(RawClient.code(greedy.connect().request("quick", "null"))).isEqualTo("OVERLOADED");
    other.checkIsServed("/small");
  }

  @Test
  void downloadsThatNobodyFetchesGiveWayAndSpareAnotherAddresses() {
    RawClient page = other.connect();
    page.request("downloads", "1");
    String address = page.event("eventHub:patch").at("/data/0/value").asText();

    greedy.abandonDownloads(100);

    assertThat(read(other.ask("/hub/download/" + address, page.cookieHeader()))).endsWith("!");
    other.checkIsServed("/small");
    greedy.checkIsServed("/small");
  }

  @Test
  void theStatusShowsEachPool() {
    greedy.visit("/large");

    var pools =
        RawClient.json(
                Http.get(hub.uri(), "/status", "Authorization: Bearer " + Hubs.SECRET).text())
            .at("/memory/pools");
    assertThat(pools.valueStream().mapToLong(pool -> pool.get("budgetBytes").asLong()).sum())
        .isEqualTo(32 << 20);
    assertThat(pools.at("/clients/usedBytes").asLong()).isGreaterThan(900_000);
  }

  /** Opens views, and has each hang in its render. */
  private void stick(int count) {
    IntStream.range(0, count).forEach(id -> greedy.visit("/stuck/" + id));
    hub.emit("tick");
    await().until(() -> application.hanging.get() == count);
  }

  /** Returns once the views have been given what was emitted. */
  private void awaitDelivery() {
    result(hub.request("quick", null, String.class));
    await()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(2))
        .until(() -> quota(Use.LISTENERS).used() == 0);
  }
}
