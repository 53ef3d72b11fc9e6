package dombridge.hub.internal.httpapi;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.HubServer;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.NatsServer;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class ClusterTasksIT {
  @RegisterExtension final Hubs hubs = new Hubs();

  @Test
  void aTaskBegunOnOneHubIsUpdatedOnAnother(@TempDir Path store) {
    NatsServer nats = hubs.closeLater(NatsServer.withJetStream(store));
    HubServer first = hubs.start(config -> config.nats(nats.url()));
    HubServer second = hubs.start(config -> config.nats(nats.url()));
    var lines = Api.of(first).trusted().listen("job");
    Api.of(second).post("push/" + Api.of(first).post("emit/job", "data=hi").id(), "progress=5");
    assertThat(lines.next(2).get(1)).endsWith("\"progress\":5,\"data\":\"hi\"}");
  }
}
