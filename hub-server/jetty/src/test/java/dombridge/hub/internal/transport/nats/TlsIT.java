package dombridge.hub.internal.transport.nats;

import static dombridge.hub.internal.transport.nats.Operator.awaitError;
import static dombridge.hub.internal.transport.nats.Operator.awaitHealth;
import static dombridge.hub.internal.transport.nats.Operator.login;
import static dombridge.hub.internal.transport.nats.Operator.soon;
import static dombridge.hub.internal.transport.nats.Operator.tls;
import static dombridge.hub.support.Heard.result;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dombridge.hub.HubConfig;
import dombridge.hub.HubServer;
import dombridge.hub.support.CapturedLog;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.NatsServer;
import dombridge.hub.support.TestKeystore;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A trusted certificate is not enough: it must be for the host. */
class TlsIT {
  @TempDir static Path certificates;
  private static TestKeystore forElsewhere;
  private static String localhost;
  private static String elsewhere;
  private static Path both;

  @RegisterExtension final CapturedLog log = new CapturedLog();
  @RegisterExtension final Hubs hubs = new Hubs();
  @TempDir Path folder;

  @BeforeAll
  static void makeCertificates() throws Exception {
    Path here = Files.createDirectory(certificates.resolve("here"));
    Path there = Files.createDirectory(certificates.resolve("there"));
    forElsewhere = TestKeystore.create(there, "dns:elsewhere.example,ip:127.0.0.1");
    localhost = tls(TestKeystore.create(here, "dns:localhost"));
    elsewhere = tls(forElsewhere);
    both =
        Files.writeString(
            certificates.resolve("both.pem"),
            Files.readString(here.resolve("certificate.pem"))
                + Files.readString(there.resolve("certificate.pem")));
  }

  private NatsServer serve(String configuration) {
    return hubs.closeLater(NatsServer.configured(folder, configuration));
  }

  private void assertRefused(Consumer<HubConfig> configure, String... words) {
    assertThatThrownBy(() -> hubs.start(configure))
        .hasMessageContainingAll(words)
        .message()
        .hasLineCount(1)
        .doesNotContain(Operator.PASSWORD);
    assertThat(log.text()).doesNotContain(Operator.PASSWORD, "\tat ");
  }

  @Test
  void aHubJoinsByTheCertificatesNameAndSaysWhatElseIsWrong() {
    int port = serve(localhost + login(Operator.PASSWORD, "")).port();
    String url = "tls://hub:hunter2@localhost:" + port;
    hubs.start(config -> config.nats(url).natsCa(both))
        .handle("ask", Void.class, (none, event) -> "answer");

    HubServer second = hubs.start(config -> config.nats(url).natsCa(both));

    assertThat(result(second.request("ask", null, String.class))).isEqualTo("answer");
    assertRefused(config -> config.nats(url), "NATS", "certif");
    assertRefused(config -> config.nats(url.replace("tls:", "nats:")), "requires TLS", "tls://");
    assertRefused(config -> config.nats(url.replace("tls:", "ws:")).natsCa(both), "wss://");
    assertRefused(config -> config.nats(url.replace("2@", "3@")).natsCa(both), "refused the login");
    assertRefused(
        config -> config.nats(url).natsCa(certificates.resolve("here/key.pem")),
        "PEM certificates");
  }

  @ParameterizedTest
  @ValueSource(strings = {"tls", "nats"})
  void aCertificateForAnotherHostIsRefused(String scheme) {
    String url = scheme + "://localhost:" + serve(elsewhere).port();

    assertRefused(config -> config.nats(url).natsCa(both), "matching localhost");
  }

  @Test
  void aCertificateForANameDoesNotCoverItsAddress() {
    String url = "tls://127.0.0.1:" + serve(localhost).port();

    assertRefused(config -> config.nats(url).natsCa(both), "matching IP address 127.0.0.1");
  }

  @Test
  void theJvmsTrustStoreIsCheckedTheSameWay() throws Exception {
    int port = serve(elsewhere).port();
    SSLContext original = SSLContext.getDefault();
    SSLContext.setDefault(forElsewhere.trustingContext());
    try {
      assertRefused(config -> config.nats("tls://localhost:" + port), "matching localhost");
      assertThat(hubs.start(config -> config.nats("tls://127.0.0.1:" + port)).closed()).isNotDone();
    } finally {
      SSLContext.setDefault(original);
    }
  }

  @Test
  void aReconnectionIsCheckedToo() {
    NatsServer nats = serve(localhost);
    HubServer hub =
        hubs.start(config -> config.nats("tls://localhost:" + nats.port()).natsCa(both));

    nats.reconfigure(elsewhere);
    nats.stop();
    nats.start();

    awaitError(hub, log, "matching localhost");
    awaitHealth(hub, 503, "cut-off");
    nats.reconfigure(localhost);
    awaitHealth(hub, 200, "ok");
  }

  @Test
  void anAnnouncedServerMustBeForTheConfiguredHostAndNotJustItsOwnAddress() throws Exception {
    List<String> cluster = Operator.cluster(2);
    NatsServer configured = serve(localhost + cluster.get(0));
    hubs.closeLater(NatsServer.configured(folder.resolve("other"), elsewhere + cluster.get(1)));
    var errors = new NatsErrors(System::currentTimeMillis);
    var settings = new NatsSettings("tls://localhost:" + configured.port(), null, both, null);
    var nats = new NatsConnection(settings, 1000, errors);
    hubs.closeLater(nats::close);
    soon().until(() -> nats.client().getServers().size() > 1);

    configured.stop();

    soon().until(() -> errors.recent().toString().contains("matching localhost"));
    assertThat(nats.isUp()).isFalse();
  }

  @Test
  void aSchemeThatTrustsAnyoneIsWarnedOf() {
    String url = "opentls://localhost:" + serve(elsewhere).port();

    awaitError(hubs.start(config -> config.nats(url)), log, "accepts any server");
  }
}
