package dombridge.hub.internal.transport.nats;

import static dombridge.hub.support.Heard.result;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dombridge.hub.HubServer;
import dombridge.hub.support.CapturedLog;
import dombridge.hub.support.CuttingProxy;
import dombridge.hub.support.Heard;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.NatsServer;
import dombridge.hub.support.RawClient;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One hub loses NATS, through a proxy, while the others keep it. */
class PartitionIT {
  @RegisterExtension final CapturedLog log = new CapturedLog();
  @RegisterExtension final Hubs hubs = new Hubs();
  private CuttingProxy network;
  private HubServer mainland;
  private HubServer island;

  @BeforeEach
  void twoHubs(@TempDir Path store) {
    NatsServer nats = hubs.closeLater(NatsServer.withJetStream(store));
    network = hubs.closeLater(new CuttingProxy(nats.port()));
    mainland = hubs.start(config -> config.nats(nats.url()));
    island = hubs.start(config -> config.nats("nats://127.0.0.1:" + network.port()));
  }

  private void cutOff() {
    network.goOffline();
    await().until(() -> log.text().contains("NATS is out of reach"));
  }

  @Test
  void localTrafficGoesOnAndWhatCannotBeRoutedFailsWithACode() {
    RawClient remote = hubs.trusted(mainland).on("both").on("far").on("claimed", "unicast");
    RawClient local = hubs.trusted(island).on("both");
    RawClient sender = hubs.trusted(island);
    long held = sender.start("'op':'emit','event':'far','timeout':300000");
    remote.event("far");

    cutOff();

    assertThat(sender.reply(held).at("/error/code").asText()).isEqualTo("LISTENER_LOST");
    assertThat(sender.emit("both", "1").takeEvents()).isEmpty();
    assertThat(local.takeEventNames()).containsExactly("both");
    assertThat(sender.request("far", "1").at("/error/code").asText()).isEqualTo("DISCONNECTED");
    assertThat(sender.emit("far", "1").event("eventClient:error").at("/data/code").asText())
        .isEqualTo("DISCONNECTED");
    assertThat(sender.call("'op':'emit','event':'claimed','timeout':50").at("/error/code").asText())
        .isEqualTo("NO_LISTENER");
    assertThat(sender.request("eventHub:kick", "{'session':'x'}").at("/error/code").asText())
        .isEqualTo("DISCONNECTED");
    island.room("lobby").join(island.page(hubs.page(island).connection()));

    sender.emit("claimed", "'patient'").sync();
    network.goOnline();

    remote.event("eventClient:gap");
    assertThat(remote.event("claimed").get("data").asText()).isEqualTo("patient");
    await().until(() -> result(mainland.room("lobby").members()).size() == 1);
  }

  @Test
  void aListenerThatCameWhileCutOffIsToldOfAGapAndThenHears() {
    RawClient sender = hubs.trusted(mainland);
    cutOff();
    RawClient listener = hubs.trusted(island).on("news");
    long claim = listener.start("'op':'on','event':'job','type':'unicast'");
    sender.emit("news", "'missed'").sync();

    network.goOnline();

    listener.event("eventClient:gap");
    mainland.emit("news", "heard");
    assertThat(listener.event("news").get("data").asText()).isEqualTo("heard");
    assertThat(listener.reply(claim).has("error")).isFalse();
    mainland.emit("job");
    listener.event("job");
  }

  @Test
  void aHubThatWasGivenUpForDeadComesBackWholeButForWhatWasTakenMeanwhile() {
    var presence = new Heard<String>();
    RawClient module = hubs.trusted(island).on("kept", "unicast").on("taken", "unicast");
    mainland.onConnected(who -> presence.add("connected " + who.connection()));
    mainland.onDisconnected(who -> presence.add("disconnected " + who.connection()));

    cutOff();
    assertThat(presence.next()).isEqualTo("disconnected " + module.connection());
    mainland.handle("taken", Void.class, (none, event) -> "mainland");
    network.goOnline();

    assertThat(presence.next()).isEqualTo("connected " + module.connection());
    module.event("eventClient:gap");
    assertThat(module.event("eventClient:done").get("data").asText()).isEqualTo("taken");
    mainland.emit("kept");
    module.event("kept");
    await()
        .until(
            () ->
                module
                    .call("'op':'emit','event':'taken'")
                    .path("data")
                    .asText()
                    .equals("mainland"));
  }

  @Test
  void aKickAndALastValueCatchUpWithItAndARoomChangeFails() {
    RawClient module = hubs.trusted(mainland).on("who");
    RawClient page = hubs.page(island).emit("who", "1");
    String session = module.event("who").get("session").asText();
    module.request("eventHub:preserve", "{'event':'price','mode':'last'}");
    RawClient watcher = hubs.trusted(island).on("price");
    module.emit("price", "1");
    watcher.event("price");
    cutOff();

    String change = "{'connection':'" + page.connection() + "','room':'lobby'}";
    assertThat(module.request("eventHub:join", change).at("/error/code").asText())
        .isEqualTo("DISCONNECTED");
    module.emit("price", "2").request("eventHub:kick", "{'session':'" + session + "'}");
    network.goOnline();

    assertThat(page.closeCode()).isEqualTo("UNAUTHORIZED");
    await().until(() -> hubs.trusted(island).on("price").event("price").get("data").asInt() == 2);
  }

  @Test
  void aClaimThatAwaitsNatsDoesNotHoldUpLocalListeners() {
    RawClient listener = hubs.trusted(island).on("job");
    cutOff();
    RawClient claimant = hubs.trusted(island);
    claimant.start("'op':'on','event':'job','type':'unicast'");

    claimant.emit("job", "1").sync();

    assertThat(listener.takeEventNames()).containsExactly("job");
  }

  @ParameterizedTest
  @ValueSource(strings = {"eventHub:join", "eventHub:leave"})
  void aRoomChangeForAConnectionThatItCannotKnowOfFails(String service) {
    RawClient module = hubs.trusted(island);
    cutOff();

    String change = "{'connection':'new-on-the-mainland','room':'lobby'}";

    assertThat(module.request(service, change).at("/error/code").asText())
        .isEqualTo("DISCONNECTED");
  }
}
