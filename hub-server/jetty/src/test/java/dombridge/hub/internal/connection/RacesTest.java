package dombridge.hub.internal.connection;

import static dombridge.hub.support.Heard.failure;
import static dombridge.hub.support.Heard.result;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dombridge.hub.Admission;
import dombridge.hub.HubClient;
import dombridge.hub.HubServer;
import dombridge.hub.support.CuttingProxy;
import dombridge.hub.support.Heard;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.RawClient;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The races around resumption, on real sockets. The one after a long silence is in TimingTest. */
class RacesTest {
  private static final String TOKEN = ",'token':'" + Hubs.SECRET + "'";

  @RegisterExtension final Hubs hubs = new Hubs();
  private final HubServer hub =
      hubs.start(
          config ->
              config
                  .openEvents("**")
                  .authenticate(
                      handshake -> Admission.as(String.valueOf(handshake.header("X-User")))));

  @Test
  void resumingBeforeAnyEventWasReceivedLosesNothing() {
    RawClient first = hubs.trusted(hub);
    first.close();
    hubs.trusted(hub)
        .send("{'op':'emit','event':'a','data':1,'to':{'connection':'" + first.connection() + "'}}")
        .sync();

    RawClient second = resume(first, ",'n':0" + TOKEN);

    assertResumed(second, first);
    assertThat(second.welcome().get("n").asInt()).isZero();
    assertThat(second.takeEventNames()).containsExactly("a");
  }

  @Test
  void eachSideResendsOnlyWhatTheOtherLacks() {
    RawClient first = hubs.trusted(hub).on("a").emit("a", "1").emit("a", "2").emit("a", "3").sync();
    first.close();

    RawClient second = resume(first, ",'n':2" + TOKEN);

    assertThat(second.welcome().get("n").asInt()).isEqualTo(5);
    assertThat(data(second)).containsExactly(2, 3);
  }

  @Test
  void theReplacedSocketClosingLateChangesNothing() {
    var proxy = hubs.closeLater(new CuttingProxy(hub.port()));
    RawClient watcher = hubs.trusted(hub).on("eventHub:disconnected");
    RawClient first = hubs.closeLater(new RawClient(proxy.uri())).hello(TOKEN).on("a", "unicast");
    proxy.cutClientSide();
    watcher.emit("a", "1").sync();

    RawClient second = resume(first, ",'n':1" + TOKEN);
    proxy.cut();
    watcher.emit("a", "2");

    assertThat(watcher.takeEvents()).isEmpty();
    assertThat(data(second)).containsExactly(1, 2);
    assertThat(Hubs.liveConnections(hub)).contains(first.connection());
  }

  @Test
  void aDuplicatedTabSharesTheSessionAndTakesNothingFromTheFirst() {
    RawClient first = hubs.page(hub).on("a");

    RawClient copy = hubs.page(hub, first.cookieHeader()).on("a").emit("a", "1");

    assertThat(copy.connection()).isNotEqualTo(first.connection());
    assertThat(data(copy)).containsExactly(1);
    assertThat(data(first)).containsExactly(1);
  }

  @Test
  void twoSocketsWithOneResumeSecretNeverBothHaveTheConnection() {
    RawClient first = hubs.page(hub).on("a");

    RawClient copy = resume(first, ",'n':2", first.cookieHeader());

    first.awaitClosed();
    assertResumed(copy, first);
    assertThat(data(copy.emit("a", "1"))).containsExactly(1);
  }

  @Test
  void resumingAsAnotherUserStartsAfresh() {
    RawClient ann = hubs.page(hub, "X-User: ann").on("a").emit("a", "1").sync();

    assertFresh(resume(ann, ",'n':0", ann.cookieHeader(), "X-User: bob"), ann);
    assertResumed(resume(ann, ",'n':0", ann.cookieHeader(), "X-User: ann"), ann);
  }

  @Test
  void resumingFromAnotherSessionStartsAfresh() {
    RawClient stranger = hubs.page(hub);
    RawClient first = hubs.page(hub, hubs.page(hub).cookieHeader()).on("a").emit("a", "1").sync();

    assertFresh(resume(first, ",'n':0", stranger.cookieHeader()), first);
    assertFresh(resume(first, ",'n':0"), first);
    assertFresh(resume(first, ",'n':0" + TOKEN), first);
  }

  @Test
  void resumingWithoutTheTokenGainsNothing() {
    RawClient module = hubs.trusted(hub).on("a").emit("a", "1").sync();

    RawClient thief = resume(module, ",'n':0");

    assertFresh(thief, module);
    assertThat(thief.welcome().get("trusted").asBoolean()).isFalse();
    assertThat(
            hubs.socket(hub)
                .send("{'op':'hello','v':1,'token':'no','n':0" + secretOf(module) + "}")
                .closeCode())
        .isEqualTo("UNAUTHORIZED");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {",'n':-1", ",'n':1", ",'n':4", ",'n':99999999999999999999", ",'n':2.5", ""})
  void anNOutOfRangeStartsAfresh(String n) {
    RawClient first = hubs.trusted(hub).on("a").emit("a", "1");
    first.event("a");
    first.send("{'op':'ack','n':2}").sync();

    assertFresh(resume(first, n + TOKEN), first);
  }

  @Test
  void aGoodbyeEndsTheChanceToResume() {
    RawClient first = hubs.trusted(hub);
    first.leave();

    assertThat(resume(first, ",'n':0" + TOKEN).welcome().get("resumed").asBoolean()).isFalse();
  }

  @Test
  void aRequestThatExpiresWhileUnsentIsNeverSent() {
    var proxy = hubs.closeLater(new CuttingProxy(hub.port()));
    var heard = new Heard<String>();
    hub.on("job:*", event -> heard.add(event.name()));
    HubClient client = hubs.module(proxy.uri());
    proxy.goOffline();
    await().until(() -> !client.isConnected());

    var late = client.request("job:late", 1, Object.class, Duration.ofMillis(50));
    assertThat(failure(late).code()).isEqualTo("TIMEOUT");
    RawClient witness = hubs.trusted(hub).on("job:*");
    client.emit("job:kept");
    proxy.goOnline();

    assertThat(heard.next()).isEqualTo("job:kept");
    assertThat(witness.takeEventNames()).containsExactly("job:kept");
  }

  @Test
  void afterAHubRestartAModuleReportsTheGapAndComesBackByItself() {
    var proxy = hubs.closeLater(new CuttingProxy(hub.port()));
    var gaps = new Heard<String>();
    HubClient module = hubs.module(proxy.uri());
    module.onGap(() -> gaps.add("gap"));
    module.handle("double", Integer.class, (number, event) -> number * 2);

    hub.close();
    HubServer next = hubs.start();
    proxy.retarget(next.port());

    gaps.next();
    assertThat(result(module.request("double", 1, Integer.class))).isEqualTo(2);
    assertThat(hubs.page(next).request("double", "21").get("data").asInt()).isEqualTo(42);
    assertThat(gaps.rest()).isEmpty();
  }

  private RawClient resume(RawClient earlier, String keys, String... headers) {
    return hubs.socket(hub, headers).hello(secretOf(earlier) + keys);
  }

  private static String secretOf(RawClient client) {
    return ",'resume':" + client.welcome().get("resume");
  }

  private static List<Integer> data(RawClient client) {
    return client.takeEvents().stream().map(event -> event.get("data").asInt()).toList();
  }

  private static void assertResumed(RawClient later, RawClient earlier) {
    assertThat(later.welcome().get("resumed").asBoolean()).isTrue();
    assertThat(later.connection()).isEqualTo(earlier.connection());
  }

  private static void assertFresh(RawClient later, RawClient earlier) {
    JsonNode welcome = later.welcome();
    assertThat(welcome.get("resumed").asBoolean()).isFalse();
    assertThat(welcome.get("resume")).isNotEqualTo(earlier.welcome().get("resume"));
    assertThat(later.connection()).isNotEqualTo(earlier.connection());
    assertThat(later.takeEvents()).isEmpty();
    earlier.sync();
  }
}
