package dombridge.hub.internal.transport.nats;

import static dombridge.hub.internal.transport.nats.Operator.awaitError;
import static dombridge.hub.internal.transport.nats.Operator.awaitHealth;
import static dombridge.hub.internal.transport.nats.Operator.lastValue;
import static dombridge.hub.internal.transport.nats.Operator.status;
import static dombridge.hub.support.Heard.result;
import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.HubConfig;
import dombridge.hub.HubServer;
import dombridge.hub.support.CapturedLog;
import dombridge.hub.support.CuttingProxy;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.NatsServer;
import dombridge.hub.support.RawClient;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Core NATS works, and JetStream does not. */
class JetStreamAwayIT {
  @RegisterExtension final CapturedLog log = new CapturedLog();
  @RegisterExtension final Hubs hubs = new Hubs();

  @Test
  void claimsGoOnADeadHubIsDroppedAndTheStoreCatchesUp(@TempDir Path folder) {
    String accounts = "accounts { A { jetstream: %s, users: [{user: a, password: a}] } }\n";
    NatsServer nats = hubs.closeLater(NatsServer.configured(folder, accounts.formatted("enabled")));
    CuttingProxy network = hubs.closeLater(new CuttingProxy(nats.port()));
    Consumer<HubConfig> direct = config -> config.nats("nats://a:a@127.0.0.1:" + nats.port());
    HubServer first = hubs.start(direct);
    HubServer second = hubs.start(direct);
    HubServer dying = hubs.start(config -> config.nats("nats://a:a@127.0.0.1:" + network.port()));
    RawClient replaced = hubs.trusted(first).on("job", "unicast").on("eventHub:disconnected");
    String lost = hubs.page(dying).connection();

    nats.reconfigure(accounts.formatted("disabled"));
    network.goOffline();

    second.handle("job", Void.class, (none, event) -> "second");
    second.preserveLast("price");
    second.emit("price", 1);
    replaced.event("eventClient:done");
    assertThat(result(first.request("job", null, String.class))).isEqualTo("second");
    awaitHealth(first, 200, "degraded");
    awaitError(first, log, "Cannot use dombridge_hubs");
    assertThat(replaced.next("the page's end", frame -> frame.toString().contains(lost)))
        .isNotNull();
    assertThat(status(first).at("/nats/otherHubs").asInt()).isEqualTo(1);

    nats.reconfigure(accounts.formatted("enabled"));

    awaitHealth(first, 200, "ok");
    awaitHealth(second, 200, "ok");
    assertThat(result(first.request("job", null, String.class))).isEqualTo("second");
    first.close();
    second.close();
    assertThat(lastValue(hubs.trusted(hubs.start(direct)), "price")).hasSize(1);
  }
}
