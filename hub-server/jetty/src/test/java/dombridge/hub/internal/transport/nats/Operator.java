package dombridge.hub.internal.transport.nats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dombridge.hub.HubServer;
import dombridge.hub.support.CapturedLog;
import dombridge.hub.support.FreePort;
import dombridge.hub.support.Http;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.Manual;
import dombridge.hub.support.Pem;
import dombridge.hub.support.RawClient;
import dombridge.hub.support.TestKeystore;
import io.nats.client.Connection;
import io.nats.client.api.KeyValueConfiguration;
import io.nats.client.api.StorageType;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;

/** What an operator sets up and looks at. */
final class Operator {
  static final String PASSWORD = "hunter2";

  private Operator() {}

  static ConditionFactory soon() {
    return await().atMost(Duration.ofSeconds(60)).pollInterval(Duration.ofMillis(20));
  }

  static JsonNode status(HubServer hub) {
    try {
      return new ObjectMapper()
          .readTree(Http.get(hub.uri(), "/status", "Authorization: Bearer " + Hubs.SECRET).text());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String errors(HubServer hub) {
    return status(hub).at("/nats/errors").toString();
  }

  /** Waits until both the status and the log have an error. */
  static void awaitError(HubServer hub, CapturedLog log, String words) {
    soon().untilAsserted(() -> assertThat(errors(hub)).contains(words));
    assertThat(log.text()).contains(words).doesNotContain(PASSWORD);
    assertThat(errors(hub)).doesNotContain(PASSWORD);
  }

  static void awaitHealth(HubServer hub, int code, String word) {
    soon()
        .untilAsserted(
            () -> {
              Http health = Http.get(hub.uri(), "/health");
              assertThat(health.text()).as(() -> errors(hub)).contains('"' + word + '"');
              assertThat(health.status()).isEqualTo(code);
            });
  }

  /** Subscribes, and returns the events that were kept for that name. */
  static List<JsonNode> lastValue(RawClient client, String name) {
    return client.on(name).takeEvents().stream()
        .filter(event -> event.get("event").asText().equals(name))
        .<JsonNode>map(event -> ((ObjectNode) event).without("on"))
        .toList();
  }

  /** Returns the manual's permissions, without the groups whose comment has one of these words. */
  static String documentedPermissions(String... without) {
    String permissions = Manual.page("docs/cluster.md").samples("conf").get(0);
    for (String word : without) {
      assertThat(permissions).contains(word);
      permissions = permissions.replaceFirst("#.*" + word + ".*\n( +\".*\n)+", "\n");
    }
    return permissions;
  }

  /** Configures the user "hub" with these permissions, and "admin" with all. */
  static String login(String password, String permissions) {
    return """
        authorization { users: [
          { user: admin, password: admin }
          { user: hub, password: %s
            %s }
        ] }
        """
        .formatted(password, permissions);
  }

  /** Configures TLS, and leaves certificate.pem beside the keystore. */
  static String tls(TestKeystore keys) throws IOException, GeneralSecurityException {
    Path folder = keys.file().getParent();
    return "tls { cert_file: \"%s\", key_file: \"%s\", timeout: 10 }\n"
        .formatted(Pem.certificate(keys, folder), Pem.privateKey(keys, folder));
  }

  /** Configures each node of a cluster, named node0 and so on. */
  static List<String> cluster(int size) {
    List<String> addresses =
        Stream.generate(() -> "127.0.0.1:" + FreePort.reserve()).limit(size).toList();
    List<String> routes = addresses.stream().map(each -> "\"nats://" + each + '"').toList();
    List<String> nodes = new ArrayList<>();
    for (int n = 0; n < size; n++) {
      nodes.add(
          "server_name: node%d\ncluster { name: test, listen: \"%s\", routes: %s }\n"
              .formatted(n, addresses.get(n), routes));
    }
    return nodes;
  }

  /** Does what the manual's {@code nats kv add} commands say, through the Java client. */
  static void makeDocumentedBuckets(Connection admin, int mostReplicas) throws Exception {
    for (String command : Manual.page("docs/cluster.md").samples("sh").get(0).lines().toList()) {
      assertThat(command).startsWith("nats kv add ");
      List<String> words = List.of(command.split(" "));
      var bucket = KeyValueConfiguration.builder().name(words.get(3));
      for (int i = 4; i < words.size(); i += 2) {
        String value = words.get(i + 1);
        switch (words.get(i)) {
          case "--storage" -> bucket.storageType(StorageType.get(value));
          case "--ttl" -> bucket.ttl(Duration.parse("PT" + value));
          case "--replicas" -> bucket.replicas(Math.min(mostReplicas, Integer.parseInt(value)));
          default -> throw new AssertionError(command);
        }
      }
      admin.keyValueManagement().create(bucket.build());
    }
  }
}
