package dombridge.hub.protocol;

import static dombridge.hub.support.RawClient.code;
import static dombridge.hub.support.RawClient.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dombridge.hub.HubServer;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.RawClient;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoutingTest {
  @RegisterExtension final Hubs hubs = new Hubs();
  private final HubServer hub = hubs.start(config -> config.maxBacklog(4096));
  private final RawClient sender = hubs.trusted(hub);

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

    client.closeSocket();
    hubs.resumeTrusted(hub, client, 0).leave();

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
}
