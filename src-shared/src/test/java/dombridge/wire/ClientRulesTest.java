package dombridge.wire;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What the client's state machine does with what it cannot send, or cannot send yet. */
class ClientRulesTest {
  private static final int MAX_BACKLOG = 1 << 20;

  private final ScriptedHub hub = new ScriptedHub();
  private final FakeClock clock = hub.clock;
  private final Client<ScriptedHub.JsonFrame, Consumer<Frame>> client =
      new Client<>(hub, clock, MAX_BACKLOG);
  private final List<String> failures = new ArrayList<>();

  @BeforeEach
  void connect() {
    client.connect();
    clock.advance(0);
  }

  @Test
  void aRequestThatExpiresWhileUnsentIsNeverSent() {
    hub.goOffline();
    request("late", "1", 500);
    client.emit("kept", "1", null);
    clock.advance(500);
    assertThat(failures).containsExactly("TIMEOUT");

    hub.offline = false;
    clock.advance(2000);
    assertThat(hub.received()).containsExactly("emit kept");
  }

  @Test
  void expiredRequestsDoNotFillTheBacklog() {
    hub.goOffline();
    for (int i = 0; i < 20; i++) {
      request("poll", text(MAX_BACKLOG / 10), 100);
      clock.advance(100);
    }

    assertThat(failures).hasSize(20).containsOnly("TIMEOUT");
    assertThat(client.backlog()).isZero();
  }

  @Test
  void aFullBacklogRefusesTheNewestAndKeepsTheRest() {
    List<String> errors = new ArrayList<>();
    client.listen(Names.ERROR, event -> errors.add(hub.read(event.json("data")).text("code")));
    hub.goOffline();
    for (int i = 0; i < 11; i++) {
      client.emit("a", text(MAX_BACKLOG / 10), null);
    }
    hub.offline = false;
    clock.advance(250);

    assertThat(errors).containsExactly("OVERLOADED");
    assertThat(hub.received()).hasSize(10);
  }

  @Test
  void aFullBacklogStillTakesControlEvents() {
    hub.goOffline();
    IntStream.range(0, 11).forEach(i -> client.emit("a", text(MAX_BACKLOG / 10), null));
    client.emit(Names.PRESERVE, "{}", null);
    hub.offline = false;
    clock.advance(250);

    assertThat(hub.received()).endsWith("emit eventHub:preserve");
  }

  @Test
  void afterAGapItSubscribesAgainFailsWhatWasSentAndSendsTheRest() {
    List<Frame> gaps = new ArrayList<>();
    client.listen(Names.GAP, gaps::add);
    client.subscribe("*", "broadcast", event -> {}, live -> {});
    request("sent", "1", 300_000);
    clock.advance(0);
    hub.goOffline();
    client.emit("unsent", "1", null);
    hub.offline = false;
    clock.advance(250);

    assertThat(gaps).hasSize(1);
    assertThat(failures).containsExactly("DISCONNECTED");
    assertThat(hub.received()).containsExactly("on *", "emit unsent");
  }

  @Test
  void whatIsTooLargeOrTooDeepIsRefusedLocallyAndTheSocketStays() {
    request("a", text(512 * 1024), 1000);
    request("a", '"' + "€".repeat(180_000) + '"', 1000);
    request("a", "[".repeat(129) + "]".repeat(129), 1000);
    request("deepest", "[".repeat(128) + "]".repeat(128), 1000);
    clock.advance(0);

    assertThat(failures).containsExactly("TOO_LARGE", "TOO_LARGE", "BAD_FRAME");
    assertThat(hub.received()).containsExactly("emit deepest");
    assertThat(client.state()).isEqualTo(Client.OPEN);
    assertThat(hub.sockets).isOne();
  }

  @Test
  void aBatchIsSplitToFitTheLargestMessage() {
    for (int i = 0; i < 9; i++) {
      client.emit("a", text(100_000), null);
    }
    clock.advance(0);

    assertThat(hub.messages)
        .filteredOn(message -> message.contains("emit"))
        .hasSize(2)
        .allMatch(message -> message.length() <= 512 * 1024);
  }

  @Test
  void aLargeFrameGoesByItself() {
    client.emit("a", "1", null);
    client.emit("b", text(150_000), null);
    client.emit("c", text(150_000), null);
    client.emit("d", "1", null);
    clock.advance(0);

    assertThat(hub.messages).filteredOn(message -> message.contains("emit")).hasSize(4);
    assertThat(hub.received()).containsExactly("emit a", "emit b", "emit c", "emit d");
  }

  private void request(String name, String data, int timeoutMillis) {
    client.request(
        name,
        data,
        null,
        timeoutMillis,
        reply -> failures.add(reply.node().at("/error/code").asText()));
  }

  private static String text(int length) {
    return '"' + "x".repeat(length) + '"';
  }
}
