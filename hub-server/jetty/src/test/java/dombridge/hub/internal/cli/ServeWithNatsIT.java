package dombridge.hub.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dombridge.hub.support.CapturedLog;
import dombridge.hub.support.Http;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.NatsServer;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** The NATS flags reach the cluster, and {@code /health} follows it. */
class ServeWithNatsIT {
  @RegisterExtension final Hubs hubs = new Hubs();
  @RegisterExtension final CapturedLog log = new CapturedLog();
  @TempDir Path store;

  @Test
  void commandsCrossHubsAndHealthFailsWhileNatsIsAway() {
    NatsServer nats = hubs.closeLater(NatsServer.withJetStream(store));
    URI hub = hubs.closeLater(Run.with(Map.of("DOMBRIDGE_NATS", nats.url()), "serve")).address();
    hubs.start(config -> config.nats(nats.url()))
        .handle("double", Integer.class, (number, event) -> 2 * number);
    assertThat(Run.against(hub, "request", "double", "21").output().lines()).containsExactly("42");
    for (String flag : List.of("--nats-credentials", "--nats-ca")) {
      assertThat(
              Run.with(Map.of(), "serve", "--nats", nats.url(), flag, "absent.file").complaint(1))
          .contains("absent.file");
    }

    assertThat(Http.get(hub, "/health").status()).isEqualTo(200);
    nats.stop();
    await().until(() -> Http.get(hub, "/health").status() == 503);
    assertThat(Http.get(hub, "/health").text()).contains("cut-off");
    assertThat(Run.with(Map.of(), "serve", "--nats", nats.url()).complaint(1)).contains("NATS");
  }
}
