package dombridge.hub.limits;

import static dombridge.hub.support.RawClient.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dombridge.hub.HubClient;
import dombridge.hub.HubServer;
import dombridge.hub.support.CapturedLog;
import dombridge.hub.support.Http;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.RawClient;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A hub or a client with a budget of 8 MiB, in a JVM that has far more. */
class MaxMemoryTest {
  private static final long BUDGET = 8 << 20;
  private static final String LARGE = "x".repeat(100_000);

  @RegisterExtension final CapturedLog log = new CapturedLog();
  @RegisterExtension final Hubs hubs = new Hubs();

  private final HubServer hub = hubs.start(config -> config.maxMemory(BUDGET).openEvents("**"));

  @Test
  void aPageIsDroppedWhenOutputOutgrowsTheBudgetThoughNotItsOwnBacklog() {
    RawClient neverAcks = hubs.page(hub).on("a");
    for (int i = 0; i < 25; i++) {
      hub.emit("a", LARGE);
    }

    assertThat(neverAcks.closeCode()).isEqualTo("SLOW_CONSUMER");
  }

  @Test
  void connectionsAreRefusedWhenTheirShareIsFull() {
    int admitted = 0;
    while (admitted < 1000 && hubs.closeLater(DeafSocket.page(hub.uri())).isUpgraded()) {
      admitted++;
    }

    assertThat(admitted).isBetween(680, 700);
    assertThat(log.text()).contains("--max-memory");
  }

  @Test
  void whatIsKeptForLaterStaysWithinItsSharesAndShowsInTheStatus() {
    hub.preserve("kept");
    for (int i = 0; i < 100; i++) {
      hub.emit("kept", LARGE);
      hub.startTask("task", LARGE);
    }

    var memory =
        json(Http.get(hub.uri(), "/status", "Authorization: Bearer " + Hubs.SECRET).text())
            .get("memory");
    assertThat(memory.get("budgetBytes").asLong()).isEqualTo(BUDGET);
    assertThat(memory.get("usedBytes").asLong()).isBetween(BUDGET / 16, BUDGET / 8);
  }

  @Test
  void aClientRefusesWhatWouldWaitForItsListenersBeyondItsOwnBudget() {
    HubServer roomy = hubs.start();
    var release = new CompletableFuture<Void>();
    hubs.closeLater(
            HubClient.connect(
                roomy.uri().toString(), config -> config.secret(Hubs.SECRET).maxMemory(BUDGET)))
        .handle("slow", String.class, (text, event) -> release.join());

    var tenth =
        Stream.generate(() -> roomy.request("slow", LARGE, Void.class)).limit(10).toList().get(9);

    assertThatThrownBy(tenth::join).hasMessageContaining("OVERLOADED");
    release.complete(null);
  }

  @Test
  void anUnusableBudgetIsExplained() {
    assertThatThrownBy(() -> hubs.start(config -> config.maxMemory(64)))
        .hasMessageContainingAll("memory budget", "not 64");
    assertThatThrownBy(() -> hubs.start(config -> config.maxMemory(Long.MAX_VALUE)))
        .hasMessageContaining("heap");
    assertThatThrownBy(() -> hubs.start(config -> config.maxMemory(BUDGET).maxMessage(1 << 20)))
        .hasMessageContaining("16 times the largest message");
  }
}
