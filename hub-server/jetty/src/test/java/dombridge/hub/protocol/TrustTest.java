package dombridge.hub.protocol;

import static dombridge.hub.support.RawClient.code;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dombridge.hub.HubServer;
import dombridge.hub.support.CapturedLog;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.RawClient;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TrustTest {
  @RegisterExtension final CapturedLog log = new CapturedLog();
  @RegisterExtension final Hubs hubs = new Hubs();

  @ParameterizedTest
  @ValueSource(strings = {"'wrong-but-long-enough'", "''", "7", "['a-secret-for-tests-only']"})
  void aWrongTokenIsNeverAQuietDowngrade(String token) {
    RawClient client = hubs.socket(hubs.start()).send("{'op':'hello','v':1,'token':" + token + "}");

    assertThat(client.closeCode()).isEqualTo("UNAUTHORIZED");
    assertThat(client.messages).noneMatch(text -> text.contains("welcome"));
  }

  @ParameterizedTest
  @CsvSource({
    "plain,              true,  false",
    "news:today,         false, true",
    "chat:lobby,         true,  true",
    "chat:news,          false, true",
    "news:secret,        false, false",
    "chat:secret,        false, false",
    "dombridge:do:save,  true,  false",
    "dombridge:do:admin, false, false",
    "eventHub:patch,     false, false",
  })
  void theFlagsDecideWhatAPageMayEmitAndHear(String name, boolean mayEmit, boolean mayHear) {
    HubServer hub =
        hubs.start(
            config ->
                config
                    .openEvents("chat:**", "dombridge:**", "eventHub:*")
                    .publicEvents("news:*", "chat:news", "dombridge:do:*")
                    .internalEvents("*:secret", "dombridge:do:admin"));
    RawClient module = hubs.trusted(hub).on(name);
    RawClient sender = hubs.page(hub);
    RawClient listener = hubs.page(hub).on("**").on(name);

    List<JsonNode> refusals = sender.emit(name, "1").takeEvents();
    assertThat(refusals)
        .extracting(frame -> frame.at("/data/code").asText())
        .isEqualTo(mayEmit ? List.of() : List.of("FORBIDDEN"));
    assertThat(module.takeEvents()).hasSize(mayEmit ? 1 : 0);

    listener.takeEvents();
    module.emit(name, "2").sync();
    assertThat(listener.takeEvents()).hasSize(mayHear ? 1 : 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"eventClient:done", "eventClient:interest", "eventHubReady"})
  void nobodyMayEmitTheClientsOwnEvents(String name) {
    HubServer hub = hubs.start(config -> config.openEvents("**"));

    assertThat(code(hubs.trusted(hub).request(name, "1"))).isEqualTo("FORBIDDEN");
    assertThat(code(hubs.page(hub).request(name, "1"))).isEqualTo("FORBIDDEN");
  }

  @Test
  void aWildcardReachesAReservedNameOnlyBySpellingItsPrefix() {
    HubServer hub = hubs.start();
    RawClient page = hubs.page(hub);
    RawClient everything = hubs.trusted(hub).on("**").on("dom*:**").on("*:do:*");
    RawClient spelled = hubs.trusted(hub).on("dombridge:**");
    RawClient monitor = hubs.trusted(hub).on("**", "monitor");

    page.emit("dombridge:do:save", "{}").sync();

    assertThat(everything.takeEvents()).isEmpty();
    assertThat(spelled.takeEventNames()).containsExactly("dombridge:do:save");
    assertThat(monitor.takeEventNames()).containsExactly("dombridge:do:save");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'op':'on','event':'a','type':'unicast'",
        "'op':'on','event':'a','type':'queue'",
        "'op':'on','event':'**','type':'monitor'",
        "'op':'emit','event':'a','to':{'all':true}",
        "'op':'emit','event':'eventHub:patch','data':[]",
        "'op':'emit','event':'eventHub:kick','data':{'session':'x'}",
        "'op':'emit','event':'eventHub:members','data':{'room':'x'}",
      })
  void aPageHasNoneOfAModulesPowersEvenOnAnOpenHub(String frame) {
    assertThat(code(hubs.page(hubs.start(config -> config.openEvents("**"))).call(frame)))
        .isEqualTo("FORBIDDEN");
  }

  @Test
  void aPageCannotForgeWhoItIs() {
    HubServer hub = hubs.start();
    RawClient module = hubs.trusted(hub).on("a");
    RawClient page = hubs.page(hub);

    page.send(
        "{'op':'emit','event':'a','session':'x','connection':'x','trusted':true,'user':'x','ip':'x','type':'monitor','task':{},'on':1}");

    JsonNode frame = module.event("a");
    assertThat(frame.fieldNames())
        .toIterable()
        .containsExactlyInAnyOrder("op", "event", "session", "connection", "trusted", "ip");
    assertThat(frame.get("ip").asText()).isEqualTo("127.0.0.1");
    assertThat(frame.get("connection").asText()).isEqualTo(page.connection());
    assertThat(frame.get("session").asText()).hasSizeGreaterThanOrEqualTo(22);
    assertThat(frame.get("trusted").asBoolean()).isFalse();
  }

  @Test
  void aPageCannotAnswerARequestItWasNotGiven() {
    HubServer hub = hubs.start(config -> config.openEvents("**"));
    RawClient module = hubs.trusted(hub).on("user:login", "unicast");
    RawClient caller = hubs.page(hub);
    RawClient forger = hubs.page(hub).on("**");

    long id = caller.start("'op':'emit','event':'user:login'");
    JsonNode request = module.event("user:login");
    forger.answer(request, "'forged'");
    forger.sync();
    module.answer(request, "'real'");

    assertThat(caller.reply(id).get("data").asText()).isEqualTo("real");
  }

  @Test
  void aPageNeverSeesAnothersLoginEvenOnAnOpenHubWithTheOwnerDown() {
    HubServer hub = hubs.start(config -> config.openEvents("**"));
    hub.preserveLast("user:login");
    RawClient accounts = hubs.trusted(hub).on("user:login", "unicast");
    RawClient snoop = hubs.page(hub).on("**").on("user:login");
    RawClient user = hubs.page(hub);

    user.emit("user:login", "'hunter2'").sync();
    accounts.leave();
    snoop.on("user:login");
    JsonNode reply = user.call("'op':'emit','event':'user:login','data':'hunter2','timeout':50");

    assertThat(code(reply)).isEqualTo("NO_LISTENER");
    assertThat(snoop.on("user:*").sync().messages).noneMatch(text -> text.contains("hunter2"));
  }

  @Test
  void onlyPatchesAmongReservedNamesCanBeSentToAPage() {
    HubServer hub = hubs.start(config -> config.internalEvents("note"));
    RawClient page = hubs.page(hub);
    RawClient module = hubs.trusted(hub);

    for (String name : List.of("dombridge:do:a", "eventHub:connected", "eventHub:patch", "note")) {
      module.send("{'op':'emit','event':'" + name + "','to':{'all':true}}");
    }

    assertThat(module.takeEvents()).isEmpty();
    assertThat(page.takeEventNames()).containsExactly("eventHub:patch", "note");
  }

  @Test
  void aPageListeningInVainByExactNameGetsOneHintInTheLog() {
    HubServer hub = hubs.start();
    hubs.page(hub).on("price").on("stock:*");

    hubs.trusted(hub).emit("price", "1").emit("price", "2").emit("stock:a", "1").sync();

    assertThat(log.linesWith("--public")).singleElement().asString().contains("\"price\"");
  }
}
