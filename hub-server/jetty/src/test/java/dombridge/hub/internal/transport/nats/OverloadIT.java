package dombridge.hub.internal.transport.nats;

import static dombridge.hub.internal.transport.nats.Operator.soon;
import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.support.Hubs;
import dombridge.hub.support.NatsServer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Messages that the NATS client drops are reported. */
class OverloadIT {
  private static final byte[] LARGE = new byte[1_000_000];

  @RegisterExtension final Hubs hubs = new Hubs();
  private final NatsErrors errors = new NatsErrors(System::currentTimeMillis);
  private NatsServer server;
  private NatsConnection nats;

  @BeforeEach
  void connect(@TempDir Path folder) {
    server = hubs.closeLater(NatsServer.withJetStream(folder));
    nats = new NatsConnection(new NatsSettings(server.url(), null, null, null), 1000, errors);
    hubs.closeLater(nats::close);
  }

  private boolean isReported(String words) {
    return errors.recent().stream().anyMatch(error -> error.message().contains(words));
  }

  @Test
  void aHubThatFallsBehind() throws Exception {
    var stuck = new Semaphore(0);
    hubs.closeLater(() -> stuck.release(1000));
    var subjects =
        new HubSubjects(nats, "test", "self", message -> stuck.acquireUninterruptibly(), up -> {});
    subjects.probe();

    for (int i = 0; i < 70; i++) {
      subjects.send("self", LARGE);
      // One at a time, or the server would be the first to call this a slow consumer.
      nats.client().flush(Duration.ofSeconds(30));
    }

    soon().until(() -> isReported("slow consumer"));
  }

  @Test
  void aServerThatStopsReading() {
    server.signal("STOP");
    hubs.closeLater(server::stop);
    byte[] message = new byte[16_000];

    for (int i = 0; i < 20_000 && !isReported("discarded"); i++) {
      nats.publish("anywhere", message);
    }

    assertThat(isReported("discarded")).isTrue();
  }

  @Test
  void aMessageThatIsTooLarge() {
    nats.publish("anywhere", new byte[2 * LARGE.length]);

    assertThat(isReported("payload size")).isTrue();
  }
}
