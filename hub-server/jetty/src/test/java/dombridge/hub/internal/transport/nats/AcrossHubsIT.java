package dombridge.hub.internal.transport.nats;

import dombridge.hub.HubServer;
import dombridge.hub.contract.HubSuite;
import dombridge.hub.support.NatsServer;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/**
 * The module listens on one hub, while senders and pages are on a second, and new modules on a
 * third.
 */
class AcrossHubsIT extends HubSuite {
  @BeforeEach
  void threeHubs(@TempDir Path store) {
    NatsServer nats = hubs.closeLater(NatsServer.withJetStream(store));
    List<HubServer> cluster =
        IntStream.range(0, 3)
            .mapToObj(n -> hubs.start(config -> configure(config.nats(nats.url()))))
            .toList();
    module = hubs.module(cluster.get(0));
    other = cluster.get(1);
    hubOfPages = cluster.get(1);
    hubOfNewModules = cluster.get(2);
  }
}
