package dombridge.hub.internal.httpapi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dombridge.hub.HubServer;
import dombridge.hub.support.CapturedLog;
import dombridge.hub.support.CuttingProxy;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.RawClient;
import java.net.URI;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code /link}. */
class LinksTest {
  @RegisterExtension final Hubs hubs = new Hubs();
  @RegisterExtension final CapturedLog log = new CapturedLog();
  private final HubServer near = hubs.start();
  private final HubServer far = hubs.start();

  private static Api.Answer link(HubServer from, URI to) {
    return Api.of(from).trusted().get("link/" + Api.base64(to));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void threeHubsInARingDeliverEachBroadcastOnceWithItsSendersTrust(boolean doubly) {
    List<HubServer> all = List.of(near, far, hubs.start());
    List<RawClient> listeners = all.stream().map(hub -> hubs.trusted(hub).on("a")).toList();
    for (int i = 0; i < 3; i++) {
      link(all.get(i), all.get((i + 1) % 3).uri());
      if (doubly) {
        link(all.get((i + 1) % 3), all.get(i).uri());
      }
    }

    for (int i = 0; i < 12; i++) {
      Api api = Api.of(all.get(i % 3));
      boolean trusted = i % 2 == 0;
      (trusted ? api.trusted() : api).post("emit/a", "{'data':" + i + "}");

      for (RawClient listener : listeners) {
        JsonNode event = listener.event("a");
        assertThat(event.get("data").asInt()).isEqualTo(i);
        assertThat(event.get("trusted").asBoolean()).isEqualTo(trusted);
      }
    }
  }

  @Test
  void anEventCrossesOneLinkOnly() {
    HubServer third = hubs.start();
    link(near, far.uri());
    link(far, third.uri());
    RawClient middle = hubs.trusted(far).on("*");
    RawClient end = hubs.trusted(third).on("*");

    near.emit("first");
    middle.event("first");
    far.emit("second");

    assertThat(end.next("emit").get("event").asText()).isEqualTo("second");
  }

  @Test
  void aCutLinkCatchesUpBothWays() {
    var proxy = hubs.closeLater(new CuttingProxy(far.port()));
    link(near, proxy.uri());
    RawClient nearListener = hubs.trusted(near).on("far");
    RawClient farListener = hubs.trusted(far).on("near");

    proxy.goOffline();
    near.emit("near");
    far.emit("far");
    await().until(() -> Api.of(near).status("links").toString().contains("failing"));
    proxy.goOnline();

    nearListener.event("far");
    farListener.event("near");
  }

  @Test
  void eventsThatALinkHadToDropAreAGapAtTheOtherEnd() {
    HubServer small = hubs.start(config -> config.maxBacklog(1024));
    var proxy = hubs.closeLater(new CuttingProxy(far.port()));
    link(small, proxy.uri());
    RawClient listener = hubs.trusted(far).on("a");
    small.emit("a");
    listener.event("a");

    proxy.goOffline();
    IntStream.range(0, 50).forEach(n -> small.emit("a", "x".repeat(1000)));
    await().until(() -> log.text().contains("oldest events are dropped"));
    proxy.goOnline();

    listener.event("eventClient:gap");
  }

  @Test
  void itReconnectsToARestartedHubUntilItIsDeleted() {
    String id = link(near, far.uri()).id();
    assertThat(link(near, far.uri()).id()).isEqualTo(id);
    far.close();
    HubServer restarted = hubs.start(config -> config.port(far.port()));
    RawClient listener = hubs.trusted(restarted).on("a");

    near.emit("a", 1);
    assertThat(listener.event("a").get("data").asInt()).isEqualTo(1);

    Api.of(near).trusted().delete("link/" + id).id();
    assertThat(Api.of(near).status("links")).isEmpty();
    await().until(() -> Api.of(restarted).status("links").isEmpty());
  }

  @Test
  void anotherSecretOrTheHubItselfIsNamedInTheAnswer() {
    HubServer stranger = hubs.start(config -> config.secret("quite-another-secret"));

    assertThat(link(near, stranger.uri()).get("warning").asText()).contains("another secret");
    assertThat(link(near, near.uri()).get("warning").asText()).contains("itself");
  }
}
