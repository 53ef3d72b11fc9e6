package dombridge.hub.internal.transport.nats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dombridge.hub.HubServer;
import dombridge.hub.support.CapturedLog;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.NatsServer;
import dombridge.hub.support.RawClient;
import io.nats.client.NKey;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class JoiningIT {
  @RegisterExtension final CapturedLog log = new CapturedLog();
  @RegisterExtension final Hubs hubs = new Hubs();
  @TempDir Path folder;

  private void assertRefused(String url, String... words) {
    assertThatThrownBy(() -> hubs.start(config -> config.nats(url)))
        .hasMessageContainingAll(words)
        .hasStackTraceContaining(words[0])
        .message()
        .hasLineCount(1)
        .doesNotContain("hunter2");
    assertThat(log.text()).doesNotContain("hunter2", "\tat ");
  }

  @Test
  void aMissingJetStreamIsOneClearMessage() {
    assertRefused(hubs.closeLater(new NatsServer()).url(), "JetStream", "-js");
  }

  @Test
  void anUnreachableServerIsOneClearMessage() {
    NatsServer nats = new NatsServer();
    nats.stop();

    assertRefused(
        "nats://ada:hunter2@127.0.0.1:" + nats.port(),
        "NATS",
        "127.0.0.1:" + nats.port(),
        "refused");
    assertRefused("http://ada:hunter2@127.0.0.1 x", "nats://HOST:PORT");
  }

  @Test
  void aDifferentSecretIsOneClearMessage() {
    NatsServer nats = hubs.closeLater(NatsServer.withJetStream(folder));
    HubServer other =
        hubs.start(config -> config.nats(nats.url()).secret("another-clusters-secret"));

    assertRefused(nats.url(), "another secret", "DOMBRIDGE_SECRET", "--nats-namespace");

    other.close();
    assertThat(hubs.start(config -> config.nats(nats.url())).closed()).isNotDone();
  }

  @Test
  void aMessageLimitThatNatsCannotCarryIsRefused() {
    NatsServer nats = hubs.closeLater(NatsServer.withJetStream(folder));

    assertThatThrownBy(() -> hubs.start(config -> config.nats(nats.url()).maxMessage(1 << 20)))
        .hasMessageContainingAll("max_payload", "--max-message");
  }

  @Test
  void aCredentialsFileCanBeConfigured() throws Exception {
    NKey user = NKey.createUser(null);
    Path settings =
        Files.writeString(
            folder.resolve("nats.conf"),
            "authorization { users = [ { nkey: " + new String(user.getPublicKey()) + " } ] }");
    Path seed = Files.writeString(folder.resolve("user.nk"), new String(user.getSeed()) + "\n");
    NatsServer nats = hubs.closeLater(NatsServer.withJetStream(folder, "-c", settings.toString()));

    assertThat(hubs.start(config -> config.nats(nats.url()).natsCredentials(seed)).closed())
        .isNotDone();

    assertRefused(nats.url(), "refused the login");
    assertThatThrownBy(
            () ->
                hubs.start(
                    config -> config.nats(nats.url()).natsCredentials(folder.resolve("none"))))
        .hasMessageContaining("none");
  }

  @Test
  void aHubThatJoinsLaterRefusesAKickedSessionsCookie() {
    NatsServer nats = hubs.closeLater(NatsServer.withJetStream(folder));
    HubServer first = hubs.start(config -> config.nats(nats.url()));
    RawClient module = hubs.trusted(first).on("who");
    RawClient page = hubs.page(first).emit("who", "1");
    JsonNode session = module.event("who").get("session");
    module.request("eventHub:kick", "{'session':" + session + "}");

    hubs.page(hubs.start(config -> config.nats(nats.url())), page.cookieHeader()).emit("who", "2");

    assertThat(module.event("who").get("session")).isNotEqualTo(session);
  }
}
