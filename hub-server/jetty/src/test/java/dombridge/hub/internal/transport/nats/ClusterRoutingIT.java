package dombridge.hub.internal.transport.nats;

import static dombridge.hub.support.Heard.result;
import static dombridge.hub.support.RawClient.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dombridge.hub.HubServer;
import dombridge.hub.support.Heard;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.NatsServer;
import dombridge.hub.support.RawClient;
import io.nats.client.Connection;
import io.nats.client.Nats;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClusterRoutingIT {
  @RegisterExtension final Hubs hubs = new Hubs();
  private NatsServer nats;

  @BeforeEach
  void startNats(@TempDir Path store) {
    nats = hubs.closeLater(NatsServer.withJetStream(store));
  }

  private HubServer join() {
    return hubs.start(
        config -> config.nats(nats.url()).openEvents("open:**").internalEvents("open:internal"));
  }

  @Test
  void anEventGoesOnlyToTheHubsThatWantItAndALocalOneStaysOffNats() throws Exception {
    HubServer sender = join();
    HubServer wanting = join();
    HubServer idle = join();
    hubs.page(idle).on("open:other").on("private");
    idle.on("other", event -> {});
    List<String> subjects = new CopyOnWriteArrayList<>();
    Connection tap = hubs.closeLater(Nats.connect(nats.url()));
    tap.createDispatcher(
            message -> {
              if (new String(message.getData(), StandardCharsets.UTF_8).contains("payload")) {
                subjects.add(message.getSubject());
              }
            })
        .subscribe(">");
    tap.flush(Duration.ofSeconds(30));
    var heard = new Heard<String>();
    sender.on("local", event -> heard.add("local"));
    wanting.on("priv*", event -> heard.add("first"));
    hubs.module(wanting).on("private", event -> heard.add("second"));

    sender.emit("local", "payload");
    sender.emit("private", "payload");

    assertThat(heard.next(3)).containsExactlyInAnyOrder("local", "first", "second");
    sender.on("barrier", event -> {});
    tap.publish("end", "payload".getBytes(StandardCharsets.UTF_8));
    await().until(() -> subjects.contains("end"));
    assertThat(subjects).hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"two words", "a.b.>", ">", ".", "日本語:イベント", "😀", "$SYS.x", "quote\"back\\slash"})
  void anyNameWorksAcrossHubs(String name) {
    HubServer first = join();
    HubServer second = join();
    RawClient page = hubs.page(first);
    second.handle(name, Void.class, (none, event) -> event.name());
    second.preserveLast("last:" + name);

    second.room(name).join(second.page(page.connection())).emit(name, 1);
    first.emit("last:" + name, 2);

    assertThat(result(first.request(name, null, String.class))).isEqualTo(name);
    assertThat(page.event(name).get("data").asInt()).isEqualTo(1);
    assertThat(hubs.trusted(join()).on("last:**").event("last:" + name).get("data").asInt())
        .isEqualTo(2);
  }

  @Test
  void trustRulesHoldAcrossHubs() {
    HubServer first = join();
    HubServer second = join();
    RawClient snoop = hubs.page(second).on("**").on("dombridge:**").on("eventHub:**");
    RawClient module = hubs.trusted(second).on("**").on("dombridge:**");
    hubs.trusted(second).on("open:login", "unicast").leave();
    RawClient page = hubs.page(first);

    page.emit("private", "1")
        .emit("dombridge:do:a", "{}")
        .emit("open:internal", "1")
        .emit("open:login", "1");
    page.send("{'op':'emit','event':'open:chat','trusted':true,'session':'forged'}");

    assertThat(snoop.event("open:chat")).isEqualTo(json("{'op':'emit','event':'open:chat'}"));
    assertThat(snoop.takeEvents()).isEmpty();
    JsonNode chat = module.event("open:chat");
    assertThat(chat.get("trusted").asBoolean()).isFalse();
    assertThat(page.cookieHeader()).contains(chat.get("session").asText());
    assertThat(module.takeEventNames()).containsExactly("private", "dombridge:do:a");
  }

  @Test
  void ofAQueueAndAUnicastClaimAtTheSameMomentOneIsRefused() {
    RawClient first = hubs.trusted(join());
    RawClient second = hubs.trusted(join());

    for (int round = 0; round < 25; round++) {
      long unicast = first.start("'op':'on','type':'unicast','event':'job" + round + "'");
      long queue = second.start("'op':'on','type':'queue','event':'job" + round + "'");

      assertThat(List.of(first.reply(unicast), second.reply(queue)))
          .extracting(reply -> reply.at("/error/code").asText())
          .containsExactlyInAnyOrder("", "FORBIDDEN");
    }
  }

  @Test
  void aQueueSkipsAMemberThatIsAwayOnAnotherHub() {
    HubServer sender = join();
    HubServer awayHub = join();
    RawClient away = hubs.trusted(awayHub).on("work", "queue");
    join().queue("work", Integer.class, (n, event) -> n);
    away.close();
    await().until(() -> Hubs.liveConnections(awayHub).isEmpty());

    var replies =
        IntStream.range(0, 20).mapToObj(n -> sender.request("work", n, Integer.class)).toList();

    assertThat(replies.stream().map(Heard::result)).hasSize(20).isSorted();
  }

  @Test
  void aPlainEventThatWaitsInVainOnAnotherHubComesBackAsAnError() {
    RawClient sender = hubs.trusted(join());
    HubServer ownersHub = join();
    hubs.trusted(ownersHub).on("job", "unicast").close();
    await().until(() -> Hubs.liveConnections(ownersHub).isEmpty());

    sender.send("{'op':'emit','event':'job','timeout':50}");

    assertThat(sender.event("eventClient:error").at("/data/code").asText())
        .isEqualTo("NO_LISTENER");
    assertThat(sender.call("'op':'emit','event':'job','timeout':50").at("/error/code").asText())
        .isEqualTo("NO_LISTENER");
  }

  @Test
  void aHubThatJoinsLaterKnowsEverything() {
    HubServer first = join();
    RawClient page = hubs.page(first);
    first.dom("save").on("do", event -> event.reply("saved"));
    first.room("lobby").join(first.page(page.connection()));
    first.preserve("early");
    first.emit("early", 1);
    first.emit("early", 2);
    first.preserveLast("barrier");

    HubServer later = join();

    RawClient newcomer = hubs.page(later);
    assertThat(newcomer.event("eventClient:interest").get("data"))
        .isEqualTo(json("['dombridge:do:save']"));
    assertThat(newcomer.request("dombridge:do:save", "{}").get("data").asText()).isEqualTo("saved");
    assertThat(result(later.room("lobby").members())).containsExactly(page.connection());
    assertThat(hubs.trusted(later).on("early").takeEvents())
        .extracting(frame -> frame.get("data").asInt())
        .containsExactly(1, 2);
  }

  @Test
  void claimsAndLastValuesOutliveEveryHub() {
    HubServer first = join();
    hubs.trusted(first).on("open:login", "unicast").on("ended", "unicast").leave();
    first.on("ended", event -> {});
    first.preserveLast("open:price");
    IntStream.rangeClosed(1, 100).forEach(n -> first.emit("open:price", n));
    first.handle("barrier", Void.class, (none, event) -> null);
    first.close();

    HubServer second = join();

    RawClient page = hubs.page(second).on("**");
    RawClient module = hubs.trusted(second).on("end*");
    assertThat(page.event("open:price").get("data").asInt()).isEqualTo(100);
    assertThat(page.emit("open:login", "1").emit("ended", "1").takeEvents()).isEmpty();
    assertThat(module.takeEventNames()).containsExactly("ended");
  }

  @Test
  void aConnectionResumesOnlyOnTheHubThatHoldsIt() {
    HubServer first = join();
    RawClient page = hubs.page(first);

    RawClient elsewhere =
        hubs.socket(join(), page.cookieHeader())
            .hello(",'n':0,'resume':" + page.welcome().get("resume"));

    assertThat(elsewhere.welcome().get("resumed").asBoolean()).isFalse();
    assertThat(elsewhere.header("Set-Cookie")).isNull();
  }

  @Test
  void aBroadcastListenerEndsTheClaimOfAnOwnerThatIsAwayFromAnotherHub() {
    HubServer near = join();
    HubServer far = join();
    Hubs.goAway(far, hubs.trusted(far).on("job", "unicast"));

    hubs.trusted(near).on("job").emit("job", "1").event("job");
  }

  @Test
  void aSenderIsRefusedWhenEveryHubsQueueMemberIsFull() {
    HubServer near = hubs.start(config -> config.nats(nats.url()).maxBacklog(1024));
    HubServer far = hubs.start(config -> config.nats(nats.url()).maxBacklog(1024));
    hubs.trusted(near).on("job", "queue");
    hubs.trusted(far).on("job", "queue");
    RawClient sender = hubs.trusted(near);

    String emit = "{'op':'emit','event':'job','data':'" + "x".repeat(3000) + "'}";
    sender.send(String.join("\n", Collections.nCopies(20, emit)));

    assertThat(sender.event("eventClient:error").at("/data/code").asText()).isEqualTo("OVERLOADED");
  }
}
