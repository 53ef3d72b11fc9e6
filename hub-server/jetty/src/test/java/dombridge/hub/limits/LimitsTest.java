package dombridge.hub.limits;

import static dombridge.hub.support.RawClient.code;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dombridge.hub.HubServer;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.RawClient;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Each limit, at its edge and just past it. Those that are times are in TimingTest. */
class LimitsTest {
  private static final String LARGE = "'" + "x".repeat(500_000) + "'";

  @RegisterExtension final Hubs hubs = new Hubs();

  @Test
  void aMessageMayHave512KiB() {
    RawClient page = hubs.page(hubs.start());
    String ping = "{'op':'ping'}";

    page.send(ping + " ".repeat(512 * 1024 - ping.length())).next("ack");

    page.send(ping + " ".repeat(512 * 1024 - ping.length() + 1));
    assertThat(page.closeCode()).isEqualTo("TOO_LARGE");
  }

  @Test
  void theSizeOfAMessageIsItsBytesOverAllItsPieces() {
    RawClient module = hubs.trusted(hubs.start(config -> config.maxMessage(1024)));
    byte[] piece = "é".repeat(300).getBytes(UTF_8);

    module.sendFrame(1, false, piece).sendFrame(0, false, piece);

    assertThat(module.welcome().get("maxMessage").asInt()).isEqualTo(1024);
    assertThat(module.closeCode()).isEqualTo("TOO_LARGE");
  }

  @Test
  void theHubSplitsItsBatchesToFit() {
    HubServer hub = hubs.start(config -> config.maxMessage(1024));
    RawClient first = hubs.trusted(hub).on("a");
    for (int i = 0; i < 100; i++) {
      first.emit("a", "1");
    }

    RawClient second = resume(hub, first.sync(), ",'token':'" + Hubs.SECRET + "'");

    for (int i = 0; i < 100; i++) {
      second.event("a");
    }
    assertThat(second.messages).hasSizeLessThan(30).allMatch(text -> text.length() <= 1024);
  }

  @Test
  void dataMayNest128Levels() {
    RawClient module = hubs.trusted(hubs.start()).on("a");

    module.emit("a", "[".repeat(128) + "]".repeat(128)).event("a");

    module.emit("a", "[".repeat(129) + "]".repeat(129));
    assertThat(module.closeCode()).isEqualTo("BAD_FRAME");
  }

  @Test
  void theRateCanBeSetAndRefusesOnlyTheExcess() {
    RawClient page = hubs.page(hubs.start(config -> config.maxRate(1)));

    page.send(lines(100, id -> "{'op':'emit','event':'a','id':" + id + "}"));

    assertThat(code(page.reply(4))).isEqualTo("NO_LISTENER");
    assertThat(code(page.reply(99))).isEqualTo("RATE_LIMITED");
    page.send("{'op':'ping'}").next("ack");
  }

  @Test
  void aPageMayHave1000Subscriptions() {
    HubServer hub = hubs.start(config -> config.maxRate(0));
    String subscriptions = lines(1000, id -> "{'op':'on','event':'a" + id + "','id':" + id + "}");
    RawClient page = hubs.page(hub).send(subscriptions);

    assertThat(page.reply(999).has("error")).isFalse();
    assertThat(code(page.call("'op':'on','event':'b'"))).isEqualTo("OVERLOADED");
    page.call("'op':'off','event':'a0'");
    page.on("b");
    hubs.trusted(hub).send(subscriptions).on("b");
  }

  @Test
  void aPageMayHave1000OpenRequests() {
    HubServer hub = hubs.start(config -> config.maxRate(0));
    RawClient owner = hubs.trusted(hub).on("a", "unicast");
    RawClient page =
        hubs.page(hub).send(lines(1000, id -> "{'op':'emit','event':'a','id':" + id + "}"));

    assertThat(code(page.request("nobody", "1"))).isEqualTo("OVERLOADED");
    List<JsonNode> requests = owner.takeEvents();
    assertThat(requests).hasSize(1000);
    owner.answer(requests.get(0), "1");
    page.reply(0);
    assertThat(code(page.request("nobody", "1"))).isEqualTo("NO_LISTENER");
    owner.leave();
  }

  @Test
  void aPagesTimeoutIsAtMostFiveMinutes() {
    HubServer hub = hubs.start();
    String request = "'op':'emit','event':'a','timeout':";

    assertThat(code(hubs.page(hub).call(request + 300_000))).isEqualTo("NO_LISTENER");
    assertThat(code(hubs.page(hub).call(request + 300_001))).isEqualTo("OVERLOADED");
    assertThat(code(hubs.trusted(hub).call(request + Long.MAX_VALUE))).isEqualTo("NO_LISTENER");
  }

  @Test
  void aPageThatNeverAcksIsDroppedPast4MiBAndCannotResume() {
    HubServer hub = hubs.start(config -> config.openEvents("a"));
    RawClient page = hubs.page(hub).on("a");
    for (int i = 0; i < 8; i++) {
      page.emit("a", LARGE).event("a");
    }

    assertThat(page.sync().emit("a", LARGE).closeCode()).isEqualTo("SLOW_CONSUMER");
    assertThat(resume(hub, page, "").welcome().get("resumed").asBoolean()).isFalse();
  }

  @Test
  void aPageThatStoppedReadingFindsTheReasonWhenItReadsOn() {
    HubServer hub = hubs.start(config -> config.publicEvents("a"));
    var page = hubs.closeLater(DeafSocket.page(hub.uri()));
    page.send("{'op':'on','event':'a','id':1}").readUntil("reply");
    RawClient module = hubs.trusted(hub);

    for (int i = 0; i < 12; i++) {
      module.emit("a", LARGE);
    }

    module.sync();
    page.readUntil("SLOW_CONSUMER");
  }

  @Test
  void aModuleHas16TimesTheBacklog() {
    RawClient module = hubs.trusted(hubs.start(config -> config.maxBacklog(100_000))).on("a");
    for (int i = 0; i < 3; i++) {
      module.emit("a", LARGE).event("a");
    }

    assertThat(module.sync().emit("a", LARGE).closeCode()).isEqualTo("SLOW_CONSUMER");
  }

  @Test
  void forAClaimedNameTheSenderIsRefusedAndTheOwnerStays() {
    HubServer hub = hubs.start(config -> config.maxBacklog(100_000));
    RawClient owner = hubs.trusted(hub).on("a", "unicast");
    RawClient page = hubs.page(hub).emit("a", LARGE).emit("a", LARGE);

    assertThat(code(page.request("a", LARGE))).isEqualTo("OVERLOADED");
    assertThat(page.emit("a", LARGE).event("eventClient:error").at("/data/code").asText())
        .isEqualTo("OVERLOADED");
    assertThat(owner.takeEvents()).hasSize(2);
    owner.send("{'op':'ack','n':4}").sync();
    page.emit("a", LARGE);
    owner.event("a");
  }

  @Test
  void aFullHubEndsTheOldestWaitingConnectionOrElseAnswers503() {
    HubServer hub = hubs.start(config -> config.maxConnections(3));
    List<RawClient> pages = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      pages.add(hubs.page(hub));
    }
    assertThat(hubs.socket(hub).status()).isEqualTo(503);

    cut(hub, pages.get(1));
    cut(hub, pages.get(0));
    hubs.page(hub);

    RawClient back = resume(hub, pages.get(0), "");
    assertThat(back.welcome().get("resumed").asBoolean()).isTrue();
    cut(hub, back);
    assertThat(resume(hub, pages.get(1), "").welcome().get("resumed").asBoolean()).isFalse();
    pages.get(2).sync();
  }

  @Test
  void theResumeWindowCanBeSet() {
    HubServer hub = hubs.start(config -> config.resumeWindow(Duration.ZERO));
    RawClient watcher = hubs.trusted(hub).on("eventHub:disconnected");
    RawClient page = hubs.page(hub);

    page.close();

    watcher.event("eventHub:disconnected");
    assertThat(resume(hub, page, "").welcome().get("resumed").asBoolean()).isFalse();
  }

  private static void cut(HubServer hub, RawClient client) {
    client.close();
    await().until(() -> !Hubs.liveConnections(hub).contains(client.connection()));
  }

  private RawClient resume(HubServer hub, RawClient earlier, String keys) {
    return hubs.socket(hub).hello(",'n':0,'resume':" + earlier.welcome().get("resume") + keys);
  }

  private static String lines(int count, IntFunction<String> frame) {
    return IntStream.range(0, count).mapToObj(frame).collect(Collectors.joining("\n"));
  }
}
