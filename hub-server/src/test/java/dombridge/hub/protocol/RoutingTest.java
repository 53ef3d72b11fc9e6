package dombridge.hub.protocol;

import static dombridge.hub.support.RawClient.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dombridge.hub.HubServer;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.RawClient;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RoutingTest {
  @RegisterExtension final Hubs hubs = new Hubs();
  private final HubServer hub = hubs.start(config -> config.maxBacklog(4096));
  private final RawClient sender = hubs.trusted(hub);

  private static String code(JsonNode reply) {
    return reply.at("/error/code").asText();
  }

  /** Cuts a client's socket, and waits until the hub has noticed. */
  private void cut(RawClient client) {
    client.sendFrame(8, true, new byte[0]).awaitClosed();
    await().until(() -> Hubs.liveConnections(hub).stream().noneMatch(client.connection()::equals));
  }

  private RawClient resume(RawClient old, int received) {
    return hubs.socket(hub)
        .hello(
            ",'token':'"
                + Hubs.SECRET
                + "','resume':"
                + old.welcome().get("resume")
                + ",'n':"
                + received);
  }

  @Test
  void aConnectionGetsOneCopyHoweverManyPatternsMatch() {
    RawClient listener = hubs.trusted(hub).on("a:b").on("a:b").on("a:*").on("**");

    sender.emit("a:b", "1").sync();

    assertThat(listener.takeEvents()).hasSize(1);
  }

  @Test
  void offEndsThatPatternOnly() {
    RawClient listener = hubs.trusted(hub).on("a:*").on("a:b").on("a:*", "monitor");

    listener.call("'op':'off','event':'a:*'");
    sender.emit("a:b", "1").emit("a:c", "1").sync();

    assertThat(listener.takeEventNames()).containsExactly("a:b");
  }

  @Test
  void theHubGivesARequestItsOwnIdAndPassesOnOnlyTheFirstReply() {
    RawClient first = hubs.trusted(hub).on("ask");
    RawClient second = hubs.trusted(hub).on("ask");
    RawClient rival = hubs.trusted(hub);

    sender.send("{'op':'emit','event':'ask','id':-5,'data':'sender'}").sync();
    rival.send("{'op':'emit','event':'ask','id':-5,'data':'rival'}").sync();
    for (RawClient listener : List.of(first, second)) {
      listener
          .takeEvents()
          .forEach(
              request ->
                  listener.answer(
                      request, "[" + request.get("data") + "," + (listener == first) + "]"));
      listener.sync();
    }

    assertThat(sender.reply(-5).get("data")).isEqualTo(json("['sender',true]"));
    assertThat(rival.reply(-5).get("data")).isEqualTo(json("['rival',true]"));
    assertThat(sender.sync().messages).noneMatch(text -> text.contains("false]"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "{'code':'OWN','message':'m','data':[1],'x':1} | {'code':'OWN','message':'m','data':[1]}",
        "'just words'                                  | {'code':'LISTENER_FAILED','message':'just words'}",
        "{'message':'m'}                               | {'code':'LISTENER_FAILED','message':'m'}",
      })
  void aListenersErrorAlwaysArrivesWithACodeAndAMessage(String sent, String arrives) {
    RawClient listener = hubs.trusted(hub).on("ask");

    long id = sender.start("'op':'emit','event':'ask'");
    listener.send(
        "{'op':'reply','id':" + listener.event("ask").get("id") + ",'error':" + sent + "}");

    assertThat(sender.reply(id).get("error")).isEqualTo(json(arrives));
  }

  @Test
  void aRequestIsLostOnlyWhenItsLastReceiverHasGone() {
    RawClient first = hubs.trusted(hub).on("ask");
    RawClient second = hubs.trusted(hub).on("ask");
    long answered = sender.start("'op':'emit','event':'ask'");
    long lost = sender.start("'op':'emit','event':'ask'");
    sender.sync();

    first.leave();
    second.answer(second.event("ask"), "1");
    second.leave();

    assertThat(sender.reply(answered).get("data").asInt()).isEqualTo(1);
    assertThat(code(sender.reply(lost))).isEqualTo("LISTENER_LOST");
  }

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
    cut(owner);

    sender.emit("job", "1").emit("job", "2").sync();

    assertThat(resume(owner, 1).takeEvents())
        .extracting(frame -> frame.get("data").asInt())
        .containsExactly(1, 2);
  }

  @Test
  void anOwnerReplacedWhileAwayLearnsOfItOnResuming() {
    RawClient owner = hubs.trusted(hub).on("job", "unicast");
    cut(owner);
    sender.emit("job", "1").sync();

    RawClient successor = hubs.trusted(hub).on("job", "unicast");

    assertThat(resume(owner, 1).takeEvents())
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
    assertThat(taker.takeEvents()).hasSize(100 - refusals.size());
  }

  @Test
  void plainEventsGoRoundAQueueAndSkipAMemberThatIsAway() {
    List<RawClient> members =
        IntStream.range(0, 3).mapToObj(n -> hubs.trusted(hub).on("work", "queue")).toList();
    cut(members.get(2));

    IntStream.range(0, 10).forEach(n -> sender.emit("work", "1"));
    sender.sync();

    assertThat(members.get(0).takeEvents()).hasSize(5);
    assertThat(members.get(1).takeEvents()).hasSize(5);
  }

  @Test
  void anAddressedEventBypassesClaimsAndListenersButNotMonitors() {
    RawClient owner = hubs.trusted(hub).on("note", "unicast").on("**");
    RawClient addressee = hubs.trusted(hub);
    RawClient monitor = hubs.trusted(hub).on("note", "monitor");

    sender
        .send(
            "{'op':'emit','event':'note','id':1,'to':{'connection':'"
                + addressee.connection()
                + "'}}")
        .sync();

    assertThat(addressee.takeEventNames()).containsExactly("note");
    assertThat(owner.takeEvents()).isEmpty();
    JsonNode copy = monitor.event("note");
    assertThat(copy.has("id")).isFalse();
    assertThat(copy.get("receivers").asInt()).isEqualTo(1);
    addressee.leave();
  }

  @Test
  void aResumptionIsNeitherAnArrivalNorADeparture() {
    RawClient watcher = hubs.trusted(hub).on("eventHub:*");
    RawClient client = hubs.trusted(hub);

    cut(client);
    resume(client, 0).leave();

    assertThat(watcher.takeEventNames())
        .containsExactly("eventHub:connected", "eventHub:disconnected");
  }

  @Test
  void interestFollowsEveryWelcomeAndEveryChange() {
    RawClient page = hubs.page(hub);
    assertThat(page.event("eventClient:interest").get("data")).isEmpty();

    RawClient first = hubs.trusted(hub).on("plain").on("dombridge:do:a");
    assertThat(page.event("eventClient:interest").get("data"))
        .isEqualTo(json("['dombridge:do:a']"));
    RawClient second = hubs.trusted(hub).on("dombridge:do:a");
    page.on("dombridge:do:mine");
    first.leave();
    second.leave();

    assertThat(page.event("eventClient:interest").get("data")).isEmpty();
    assertThat(sender.sync().messages).noneMatch(text -> text.contains("interest"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "join     | {'room':'a'}                       | BAD_DATA",
        "join     | {'room':'a','connection':'gone'}   | NO_LISTENER",
        "leave    | 7                                  | BAD_DATA",
        "members  | {'room':5}                         | BAD_DATA",
        "kick     | null                               | BAD_DATA",
        "preserve | {'event':'a','mode':'some'}        | BAD_DATA",
        "preserve | {'event':'a:*','mode':'all'}       | BAD_NAME",
      })
  void aServiceSaysWhatIsWrong(String service, String data, String code) {
    assertThat(code(sender.request("eventHub:" + service, data))).isEqualTo(code);
  }

  @Test
  void theHubsOwnNamesCannotBeClaimed() {
    assertThat(code(sender.call("'op':'on','event':'eventHub:join','type':'unicast'")))
        .isEqualTo("FORBIDDEN");
    assertThat(code(sender.call("'op':'on','event':'a','type':'multicast'")))
        .isEqualTo("BAD_FRAME");
  }
}
