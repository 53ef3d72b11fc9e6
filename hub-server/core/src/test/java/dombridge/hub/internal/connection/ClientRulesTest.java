package dombridge.hub.internal.connection;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.wire.Client;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** What the client's state machine does with what it cannot send, or cannot send yet. */
class ClientRulesTest {
  private final FakeHub hub = new FakeHub();
  private final FakeLoop loop = hub.loop;
  private final FakeClient client = new FakeClient(hub, false, new Random(1));
  private final List<String> failures = new ArrayList<>();

  @Test
  void aRequestThatExpiresWhileUnsentIsNeverSent() {
    Script listener = Script.module(hub).on("*");
    client.goOffline();

    request("late", "1", 500);
    client.wire.emit("kept", "1", null);
    loop.advance(500);
    assertThat(failures).containsExactly("TIMEOUT");
    client.offline = false;
    loop.advance(2000);

    assertThat(listener.events("kept")).hasSize(1);
    assertThat(listener.events("late")).isEmpty();
  }

  @Test
  void expiredRequestsDoNotFillTheBacklog() {
    client.goOffline();

    for (int i = 0; i < 20; i++) {
      request("poll", text(FakeClient.MAX_BACKLOG / 10), 100);
      loop.advance(100);
    }

    assertThat(failures).hasSize(20).containsOnly("TIMEOUT");
    assertThat(client.wire.backlog()).isZero();
  }

  @Test
  void aFullBacklogRefusesTheNewestAndKeepsTheRest() {
    Script listener = Script.module(hub).on("a");
    client.goOffline();

    for (int i = 0; i < 11; i++) {
      client.wire.emit("a", text(FakeClient.MAX_BACKLOG / 10), null);
    }
    client.offline = false;
    loop.advance(250);

    assertThat(client.errors).containsExactly("OVERLOADED");
    assertThat(listener.events("a")).hasSize(10);
  }

  @Test
  void afterAGapItSubscribesAgainFailsWhatWasSentAndSendsTheRest() {
    List<String> heard = new ArrayList<>();
    client.wire.subscribe(
        "*", "broadcast", (event, answer) -> heard.add(event.text("event")), live -> {});
    request("sent", "1", 300_000);
    loop.advance(0);
    client.goOffline();
    client.wire.emit("unsent", "1", null);

    loop.advance(120_000);
    client.offline = false;
    loop.advance(10_000);

    assertThat(client.gaps).isOne();
    assertThat(failures).containsExactly("DISCONNECTED");
    assertThat(heard).containsExactly("sent", "unsent");
  }

  @Test
  void whatIsTooLargeOrTooDeepIsRefusedLocallyAndTheSocketStays() {
    request("a", text(512 * 1024), 1000);
    request("a", '"' + "€".repeat(180_000) + '"', 1000);
    request("a", "[".repeat(129) + "]".repeat(129), 1000);
    request("a", "[".repeat(128) + "]".repeat(128), 1000);
    loop.advance(0);

    assertThat(failures).containsExactly("TOO_LARGE", "TOO_LARGE", "BAD_FRAME", "NO_LISTENER");
    assertThat(client.wire.state()).isEqualTo(Client.OPEN);
    assertThat(client.sockets).hasSize(1);
  }

  @Test
  void aBatchIsSplitToFitTheLargestMessage() {
    for (int i = 0; i < 9; i++) {
      client.wire.emit("a", text(100_000), null);
    }
    loop.advance(0);

    assertThat(client.socket().sent)
        .filteredOn(message -> message.contains("emit"))
        .hasSize(2)
        .allMatch(message -> message.length() <= 512 * 1024);
  }

  private void request(String name, String data, int timeoutMillis) {
    client.wire.request(
        name, data, null, timeoutMillis, reply -> failures.add(reply.object("error").text("code")));
  }

  private static String text(int length) {
    return '"' + "x".repeat(length) + '"';
  }
}
