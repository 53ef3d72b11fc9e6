package dombridge.hub.protocol;

import static dombridge.hub.support.RawClient.code;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dombridge.hub.HubServer;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.RawClient;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Unicast and queue names. */
class ClaimsTest {
  @RegisterExtension final Hubs hubs = new Hubs();
  private final HubServer hub = hubs.start(config -> config.maxBacklog(4096));
  private final RawClient sender = hubs.trusted(hub);

  @Test
  void whatAnOwnerHeldIsNotGivenToItsSuccessor() {
    RawClient owner = hubs.trusted(hub).on("job", "unicast");
    long held = sender.start("'op':'emit','event':'job','data':'held'");
    sender.emit("job", "'unacknowledged'").sync();

    owner.leave();
    sender.emit("job", "'afterwards'").sync();
    RawClient successor = hubs.trusted(hub).on("job", "unicast");

    assertThat(code(sender.reply(held))).isEqualTo("LISTENER_LOST");
    assertThat(sender.event("eventClient:error").at("/data/code").asText())
        .isEqualTo("LISTENER_LOST");
    assertThat(successor.takeEvents())
        .extracting(frame -> frame.get("data").asText())
        .containsExactly("afterwards");
  }

  @Test
  void eventsWaitForAnOwnerThatResumes() {
    RawClient owner = hubs.trusted(hub).on("job", "unicast");
    Hubs.goAway(hub, owner);

    sender.emit("job", "1").emit("job", "2").sync();

    assertThat(hubs.resumeTrusted(hub, owner, 1).takeEvents())
        .extracting(frame -> frame.get("data").asInt())
        .containsExactly(1, 2);
  }

  @Test
  void anOwnerReplacedWhileAwayLearnsOfItOnResuming() {
    RawClient owner = hubs.trusted(hub).on("job", "unicast");
    Hubs.goAway(hub, owner);
    sender.emit("job", "1").sync();

    RawClient successor = hubs.trusted(hub).on("job", "unicast");

    assertThat(hubs.resumeTrusted(hub, owner, 1).takeEvents())
        .singleElement()
        .extracting(frame -> frame.get("event").asText() + " " + frame.get("data").asText())
        .isEqualTo("eventClient:done job");
    assertThat(successor.takeEventNames()).containsExactly("job");
  }

  @Test
  void aClaimMadeAgainAfterAGapYieldsToASuccessorButNotToItsOwnGhost() {
    RawClient ghost = hubs.trusted(hub).on("mine", "unicast").on("lost", "unicast");
    RawClient successor = hubs.trusted(hub).on("lost", "unicast");
    RawClient back =
        hubs.socket(hub).hello(",'token':'" + Hubs.SECRET + "','was':'" + ghost.connection() + "'");

    back.call("'op':'on','event':'mine','type':'unicast','again':true");
    back.call("'op':'on','event':'lost','type':'unicast','again':true");
    sender.emit("mine", "1").emit("lost", "1").sync();

    assertThat(back.takeEventNames()).containsExactly("eventClient:done", "mine");
    assertThat(successor.takeEventNames()).containsExactly("lost");
  }

  @Test
  void aPlainEventThatWaitedInVainComesBackAsAnError() {
    hubs.trusted(hub).on("job", "queue").leave();

    JsonNode error =
        sender
            .send("{'op':'emit','event':'job','timeout':20}")
            .event("eventClient:error")
            .get("data");

    assertThat(error.get("code").asText()).isEqualTo("NO_LISTENER");
    assertThat(error.get("event").asText()).isEqualTo("job");
    assertThat(hubs.trusted(hub).on("job", "queue").takeEvents()).isEmpty();
  }

  @Test
  void whatWaitedFailsWhenTheClaimIsEndedByABroadcastListener() {
    hubs.trusted(hub).on("job", "unicast").leave();
    long id = sender.start("'op':'emit','event':'job','timeout':300000");
    sender.sync();

    RawClient listener = hubs.trusted(hub).on("job");

    assertThat(code(sender.reply(id))).isEqualTo("NO_LISTENER");
    assertThat(listener.takeEvents()).isEmpty();
  }

  @Test
  void aBroadcastListenerDoesNotEndAClaimThatHasAnOwner() {
    RawClient owner = hubs.trusted(hub).on("job", "unicast");
    RawClient listener = hubs.trusted(hub).on("job");

    sender.emit("job", "1").sync();

    assertThat(owner.takeEventNames()).containsExactly("job");
    assertThat(listener.takeEvents()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theSenderIsRefusedWhenAClaimIsTooFarBehind(boolean ownerPresent) {
    RawClient owner = hubs.trusted(hub).on("job", "unicast");
    if (!ownerPresent) {
      owner.leave();
    }

    IntStream.range(0, 100).forEach(n -> sender.emit("job", "'" + "x".repeat(1000) + "'"));

    List<JsonNode> refusals = sender.takeEvents();
    assertThat(refusals)
        .extracting(frame -> frame.at("/data/code").asText())
        .containsOnly("OVERLOADED");
    RawClient taker = ownerPresent ? owner : hubs.trusted(hub).on("job", "unicast");
    for (int taken = 1; taken <= 100 - refusals.size(); taken++) {
      taker.event("job");
      taker.send("{'op':'ack','n':" + (1 + taken) + "}");
    }
    assertThat(taker.takeEvents()).isEmpty();
  }

  @Test
  void plainEventsGoRoundAQueueAndSkipAMemberThatIsAway() {
    List<RawClient> members =
        IntStream.range(0, 3).mapToObj(n -> hubs.trusted(hub).on("work", "queue")).toList();
    Hubs.goAway(hub, members.get(2));

    IntStream.range(0, 10).forEach(n -> sender.emit("work", "1"));
    sender.sync();

    assertThat(members.get(0).takeEvents()).hasSize(5);
    assertThat(members.get(1).takeEvents()).hasSize(5);
  }

  @Test
  void theHubsOwnNamesCannotBeClaimed() {
    assertThat(code(sender.call("'op':'on','event':'eventHub:join','type':'unicast'")))
        .isEqualTo("FORBIDDEN");
    assertThat(code(sender.call("'op':'on','event':'a','type':'multicast'")))
        .isEqualTo("BAD_FRAME");
  }

  @ParameterizedTest
  @ValueSource(strings = {"broadcast", "queue"})
  void anOwnerThatIsAwayIsReplacedByAListenerOfAnotherTypeAndIsToldOnResuming(String type) {
    RawClient owner = hubs.trusted(hub).on("job", "unicast");
    Hubs.goAway(hub, owner);

    RawClient successor = hubs.trusted(hub).on("job", type);
    sender.emit("job", "1");

    successor.event("job");
    assertThat(hubs.resumeTrusted(hub, owner, 1).takeEventNames())
        .containsExactly("eventClient:done");
  }

  @Test
  void moreThanAnOwnerHasRoomForIsReleasedInOrderAsItAcknowledges() {
    RawClient owner = hubs.trusted(hub).on("a", "unicast").on("b", "unicast");
    Hubs.goAway(hub, owner);
    for (int i = 0; i < 20; i++) {
      sender.emit(i % 2 == 0 ? "a" : "b", "[" + i + ",'" + "x".repeat(5000) + "']");
    }
    assertThat(sender.takeEvents()).isEmpty();

    RawClient resumed = hubs.resumeTrusted(hub, owner, 2);
    sender.emit("b", "[21]");

    List<Integer> heard = new ArrayList<>();
    while (heard.size() < 21) {
      heard.add(resumed.next("emit").at("/data/0").asInt());
      resumed.send("{'op':'ack','n':" + (2 + heard.size()) + "}");
    }
    assertThat(heard.stream().filter(n -> n % 2 == 0)).hasSize(10).isSorted();
    assertThat(heard.stream().filter(n -> n % 2 == 1)).hasSize(11).isSorted();
  }
}
