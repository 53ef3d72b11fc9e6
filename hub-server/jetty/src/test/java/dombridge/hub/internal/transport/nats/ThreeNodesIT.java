package dombridge.hub.internal.transport.nats;

import static dombridge.hub.internal.transport.nats.Operator.awaitError;
import static dombridge.hub.internal.transport.nats.Operator.awaitHealth;
import static dombridge.hub.internal.transport.nats.Operator.documentedPermissions;
import static dombridge.hub.internal.transport.nats.Operator.login;
import static dombridge.hub.internal.transport.nats.Operator.soon;
import static dombridge.hub.internal.transport.nats.Operator.status;
import static dombridge.hub.internal.transport.nats.Operator.tls;
import static dombridge.hub.support.Heard.result;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dombridge.hub.HubServer;
import dombridge.hub.support.CapturedLog;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.NatsServer;
import dombridge.hub.support.TestKeystore;
import io.nats.client.Connection;
import io.nats.client.Nats;
import io.nats.client.Options;
import io.nats.client.api.KeyValueConfiguration;
import io.nats.client.api.Replica;
import io.nats.client.api.StreamInfo;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** A NATS cluster with TLS and the manual's permissions, which loses a node. */
class ThreeNodesIT {
  private static final String HUBS = "KV_dombridge_hubs";
  private static final String STATE = "KV_dombridge_state_v1";

  @RegisterExtension final CapturedLog log = new CapturedLog();
  @RegisterExtension final Hubs hubs = new Hubs();
  @TempDir Path folder;
  private final List<NatsServer> nodes = new ArrayList<>();
  private Connection admin;

  @BeforeEach
  void startNodes() throws Exception {
    // The nodes announce each other by address, which this certificate does not cover.
    TestKeystore keys = TestKeystore.create(folder, "dns:localhost");
    List<String> cluster = Operator.cluster(3);
    for (int n = 0; n < 3; n++) {
      String configuration =
          tls(keys)
              + login(Operator.PASSWORD, documentedPermissions("older hubs"))
              + "http: \"127.0.0.1:-1\"\n"
              + cluster.get(n);
      nodes.add(hubs.closeLater(NatsServer.configured(folder.resolve("node" + n), configuration)));
    }
    var options =
        Options.builder()
            .server(nodes.get(0).url())
            .userInfo("admin", "admin")
            .sslContext(keys.trustingContext())
            .maxReconnects(-1);
    admin = hubs.closeLater(Nats.connect(options.build()));
  }

  private HubServer join(int node) {
    String url = "tls://hub:hunter2@localhost:" + nodes.get(node).port();
    return hubs.start(config -> config.nats(url).natsCa(folder.resolve("certificate.pem")));
  }

  private StreamInfo stream(String name) throws Exception {
    return admin.jetStreamManagement().getStreamInfo(name);
  }

  // NATS reports a new replica as current before it has any data, so ask each node what it holds.
  private void awaitThreeReplicas(String name) {
    soon()
        .ignoreExceptions()
        .untilAsserted(
            () -> {
              StreamInfo leader = stream(name);
              assertThat(leader.getClusterInfo().getReplicas())
                  .hasSize(2)
                  .allMatch(Replica::isCurrent);
              for (NatsServer node : nodes) {
                assertThat(lastSequence(node, name))
                    .isGreaterThanOrEqualTo(leader.getStreamState().getLastSequence());
              }
            });
  }

  private static long lastSequence(NatsServer node, String stream) throws IOException {
    JsonNode report = new ObjectMapper().readTree(node.monitor("/jsz?streams=true"));
    for (JsonNode each : report.findPath("stream_detail")) {
      if (each.path("name").asText().equals(stream)) {
        return each.at("/state/last_seq").asLong();
      }
    }
    return -1;
  }

  @Test
  void theBucketsAreReplicatedAndTheHubsOutliveTheNodes() throws Exception {
    // As an older hub leaves it: with one replica, and a value in it.
    var single = KeyValueConfiguration.builder().name("dombridge_state_v1").build();
    soon().ignoreExceptions().until(() -> admin.keyValueManagement().create(single) != null);
    String value = "{'name':'old','firedAt':1,'newest':{'event':'old','connection':'c','data':7}}";
    admin.keyValue("dombridge_state_v1").put("last.b2xk", value.replace('\'', '"'));
    int doomed = Integer.parseInt(stream(STATE).getClusterInfo().getLeader().substring(4));
    int survivor = (doomed + 1) % 3;
    HubServer moving = join(doomed);
    HubServer staying = join(survivor);
    awaitThreeReplicas(HUBS);
    awaitThreeReplicas(STATE);
    assertThat(log.text()).doesNotContain("Violation");

    nodes.get(doomed).stop();

    soon().until(() -> status(moving).at("/nats/server").asText().startsWith("127.0.0.1:"));
    moving.handle("job", Void.class, (none, event) -> "moved");
    assertThat(result(staying.request("job", null, String.class))).isEqualTo("moved");
    moving.preserveLast("new");
    moving.emit("new", 8);
    soon()
        .ignoreExceptions()
        .until(
            () ->
                admin
                    .keyValue("dombridge_state_v1")
                    .get("last.bmV3")
                    .getValueAsString()
                    .contains("\"data\":8"));
    awaitHealth(moving, 200, "ok");
    moving.close();
    staying.close();
    HubServer last = join(survivor);
    assertThat(hubs.trusted(last).on("*").takeEventNames()).containsExactlyInAnyOrder("old", "new");

    nodes.get(survivor).signal("USR2");
    awaitError(last, log, "lame duck");
  }
}
