package dombridge.hub.protocol;

import static dombridge.hub.support.RawClient.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dombridge.hub.HubServer;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.RawClient;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FramesTest {
  @RegisterExtension final Hubs hubs = new Hubs();
  private final HubServer hub = hubs.start(config -> config.openEvents("**"));

  @Test
  void welcomeDescribesTheConnection() {
    JsonNode welcome = hubs.page(hub).welcome();

    assertThat(welcome.get("connection").asText()).isNotEmpty();
    assertThat(welcome.get("resume").asText()).hasSizeGreaterThanOrEqualTo(22);
    assertThat(welcome.properties())
        .containsAll(
            json("{'v':1,'resumed':false,'n':0,'trusted':false,'heartbeat':25000,'maxMessage':524288}")
                .properties());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "{'op':'hello','v':2}            | UNSUPPORTED_VERSION",
        "{'op':'hello'}                  | UNSUPPORTED_VERSION",
        "{'op':'emit','event':'a'}       | BAD_FRAME",
        "hello                           | BAD_FRAME",
      })
  void theFirstFrameMustBeAHelloOfVersionOne(String frame, String code) {
    assertThat(hubs.socket(hub).send(frame).closeCode()).isEqualTo(code);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'op':'emit','event':'a'",
        "[]",
        "7",
        "{}",
        "{'op':'dance'}",
        "{'op':'hello','v':1}",
        "{'op':'emit'}",
        "{'op':'emit','event':5}",
        "{'op':'emit','event':'a','id':'one'}",
        "{'op':'emit','event':'a','id':1.5}",
        "{'op':'emit','event':'a','data':[01]}",
        "{'op':'emit','event':'a','data':['\\x']}",
        "{'op':'emit','event':'a'} {'op':'ping'}",
        "{'op':'reply'}",
        "{'op':'ack'}",
        "{'op':'ack','n':99}",
      })
  void aFrameThatCannotBeReadGetsClose(String frame) {
    assertThat(hubs.page(hub).send(frame).closeCode()).isEqualTo("BAD_FRAME");
  }

  @Test
  void binaryMessagesAndBadUtf8GetClose() {
    byte[] ping = "{\"op\":\"ping\"}".getBytes(UTF_8);
    byte[] broken = "{\"op\":\"emit\",\"event\":\"?\"}".getBytes(UTF_8);
    broken[22] = (byte) 0xff;

    assertThat(hubs.page(hub).sendFrame(2, true, ping).closeCode()).isEqualTo("BAD_FRAME");
    assertThat(hubs.page(hub).sendFrame(1, true, broken).closeCode()).isEqualTo("BAD_FRAME");
  }

  @Test
  void framesBeforeABadOneStillCount() {
    RawClient listener = hubs.trusted(hub).on("a");

    hubs.page(hub)
        .send("{'op':'emit','event':'a','data':1}\nnonsense\n{'op':'emit','event':'a','data':2}")
        .closeCode();

    assertThat(listener.takeEvents())
        .extracting(frame -> frame.get("data").asInt())
        .containsExactly(1);
  }

  @Test
  void oneMessageMayHoldManyFramesInAnyKeyOrderWithUnknownKeys() {
    RawClient client = hubs.socket(hub);

    client.send(
        """
        {'v':1,'op':'hello','mood':{'deep':[1]}}\r

        {'event':'a','id':0,'op':'on'}
         { 'data' : { 'k' : [ 1 ,\t'x y' ] } , 'event' : 'a' , 'op' : 'emit' }
        """);

    assertThat(client.reply(0)).isEqualTo(json("{'op':'reply','id':0}"));
    client.event("a");
    assertThat(client.messages).anyMatch(text -> text.contains("\"data\":{\"k\":[1,\"x y\"]}"));
  }

  @Test
  void aMessageMayComeInPiecesThatSplitACharacter() {
    RawClient client = hubs.page(hub).on("a");
    byte[] frame = "{\"op\":\"emit\",\"event\":\"a\",\"data\":\"é\uFFFD\"}".getBytes(UTF_8);
    int insideAccent = frame.length - 6;

    client.sendFrame(1, false, Arrays.copyOf(frame, insideAccent));
    client.sendFrame(9, true, new byte[] {1});
    client.sendFrame(0, true, Arrays.copyOfRange(frame, insideAccent, frame.length));

    assertThat(client.event("a").get("data").asText()).isEqualTo("é\uFFFD");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "123456789012345678901234567890",
        "0.1000000000000000055511151231257827",
        "-0.0",
        "1E+400",
        "null",
        "false",
        "\"\"",
        "\"\\ud800 \\n \\u0000 😀\"",
        "{\"a\":1,\"a\":2}",
        "[[],{}]",
      })
  void dataArrivesAsItWasWritten(String data) {
    RawClient client = hubs.page(hub).on("a");

    client.emit("a", data).event("a");

    assertThat(String.join("\n", client.messages).lines())
        .contains("{\"op\":\"emit\",\"event\":\"a\",\"data\":" + data + "}");
  }

  @Test
  void anEventWithoutDataArrivesWithout() {
    RawClient client = hubs.page(hub).on("a");

    assertThat(client.send("{'op':'emit','event':'a'}").event("a").has("data")).isFalse();
  }

  @Test
  void aPingIsAnsweredWithTheCountOfFramesReceived() {
    RawClient client = hubs.page(hub);

    client.send(
        "{'op':'emit','event':'a'}\n{'op':'ack','n':0}\n{'op':'reply','id':9}\n{'op':'ping'}");

    assertThat(client.next("ack").get("n").asInt()).isEqualTo(2);
  }

  @Test
  void framesAreAcknowledgedWithoutBeingAsked() {
    assertThat(hubs.page(hub).emit("a", "1").next("ack").get("n").asInt()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "a*", "a\\nb", "a\\u007f", "a\\u0085"})
  void aBadNameIsRefusedAndTheConnectionStays(String name) {
    RawClient client = hubs.page(hub);

    assertThat(client.request(name, "1").at("/error/code").asText()).isEqualTo("BAD_NAME");
    JsonNode error = client.emit(name, "1").event("eventClient:error").get("data");
    assertThat(error.get("code").asText()).isEqualTo("BAD_NAME");
    assertThat(error.get("event")).isEqualTo(json("'" + name + "'"));
    assertThat(error.get("message").asText()).isNotEmpty();
  }

  @Test
  void aNameMayHave256Characters() {
    RawClient client = hubs.page(hub).on("**");
    String longest = "😀".repeat(256);

    client.emit(longest, "1").event(longest);
    assertThat(client.request(longest + "x", "1").at("/error/code").asText()).isEqualTo("BAD_NAME");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'timeout':-1",
        "'timeout':'soon'",
        "'to':'x'",
        "'to':{}",
        "'to':{'all':false}",
        "'to':{'room':'a','all':true}"
      })
  void aWrongOptionFailsThatEmitOnly(String option) {
    RawClient client = hubs.trusted(hub).on("a");

    assertThat(client.call("'op':'emit','event':'a'," + option).at("/error/code").asText())
        .isEqualTo("BAD_FRAME");
    assertThat(client.takeEvents()).isEmpty();
  }

  @Test
  void compressionIsNotNegotiated() {
    RawClient client = hubs.page(hub, "Sec-WebSocket-Extensions: permessage-deflate");

    assertThat(client.header("Sec-WebSocket-Extensions")).isNull();
  }
}
