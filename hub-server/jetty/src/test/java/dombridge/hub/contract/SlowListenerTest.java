package dombridge.hub.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dombridge.hub.HubClient;
import dombridge.hub.HubServer;
import dombridge.hub.support.CapturedLog;
import dombridge.hub.support.CuttingProxy;
import dombridge.hub.support.Heard;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.RawClient;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class SlowListenerTest {
  private static final String LARGE = "'" + "x".repeat(400_000) + "'";

  @RegisterExtension final CapturedLog log = new CapturedLog();
  @RegisterExtension final Hubs hubs = new Hubs();

  @Test
  void aPageThatOutrunsItsListenerIsRefusedAndNobodyElseSuffers() {
    HubServer hub = hubs.start();
    var release = new CountDownLatch(1);
    var news = new Heard<String>();
    hub.onError(error -> news.add(error.code()));
    hub.onGap(() -> news.add("gap"));
    hub.on("slow", event -> release.await());
    hub.handle("quick", Void.class, (none, event) -> "served");
    RawClient flooder = hubs.page(hub);

    IntStream.range(0, 15).forEach(n -> flooder.emit("slow", LARGE));

    assertThat(flooder.request("slow", LARGE).at("/error/code").asText()).isEqualTo("OVERLOADED");
    assertThat(hubs.page(hub).request("quick", LARGE).get("data").asText()).isEqualTo("served");
    assertThat(news.next(2)).containsExactlyInAnyOrder("SLOW_CONSUMER", "gap");
    release.countDown();
  }

  @Test
  void controlEventsGetThroughWhenListenersHaveTakenAllTheMemory() {
    HubServer hub = hubs.start(config -> config.maxMemory(16 << 20));
    var release = new CountDownLatch(1);
    var news = new Heard<String>();
    hub.on("order:*", event -> release.await());
    hub.onError(error -> news.add(error.code()));
    hub.onGap(() -> news.add("gap"));
    RawClient sender = hubs.trusted(hub);
    IntStream.range(0, 20).forEach(n -> sender.emit("order:" + n, LARGE));
    sender.sync();

    // The first drop is reported at once, and the later ones together.
    assertThat(news.next(4)).containsOnly("SLOW_CONSUMER", "gap");

    var presence = new Heard<String>();
    hub.onConnected(who -> presence.add("came"));
    hub.onDisconnected(who -> presence.add("went"));
    hubs.page(hub).leave();
    assertThat(presence.next(2)).containsExactly("came", "went");
    release.countDown();
  }

  @Test
  void controlEventsGetThroughWhenListenersHaveTakenAllTheThreads() {
    HubServer hub = hubs.start();
    var release = new CountDownLatch(1);
    hubs.closeLater(release::countDown);
    var replaced = new Heard<String>();
    hub.on("order:*", event -> release.await());
    hub.handle("name", Void.class, (none, event) -> null);
    hub.onReplaced(replaced::add);
    RawClient sender = hubs.trusted(hub);
    IntStream.range(0, 2100).forEach(n -> sender.emit("order:" + n, "1"));

    sender.on("name", "unicast");
    assertThat(replaced.next()).isEqualTo("name");
  }

  @Test
  void aSenderThatOutrunsTheHubWaitsAndLosesNothing() throws InterruptedException {
    HubServer hub = hubs.start();
    var heard = new Heard<Integer>();
    hub.on("bulk", event -> heard.add(event.json().length()));
    var proxy = hubs.closeLater(new CuttingProxy(hub.port()));
    HubClient module = hubs.module(proxy.uri());
    String large = "x".repeat(500_000);
    var sender = new Thread(() -> IntStream.range(0, 40).forEach(n -> module.emit("bulk", large)));

    proxy.stall();
    sender.start();
    await().until(() -> sender.getState() == Thread.State.WAITING);
    proxy.cut();

    assertThat(heard.next(40)).containsOnly(500_002);
    sender.join();
  }

  @Test
  void theSenderOfAClaimedEventThatHadToBeDroppedIsTold() {
    HubServer hub = hubs.start();
    var release = new CountDownLatch(1);
    hubs.module(hub)
        .handle("slow", Void.class, (none, event) -> release.await(1, TimeUnit.MINUTES));
    RawClient flooder = hubs.page(hub);

    IntStream.range(0, 15).forEach(n -> flooder.emit("slow", LARGE));

    assertThat(flooder.event("eventClient:error").get("data").toString())
        .contains("OVERLOADED", "\"event\":\"slow\"");
    release.countDown();
  }
}
