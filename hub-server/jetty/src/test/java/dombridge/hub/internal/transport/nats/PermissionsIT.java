package dombridge.hub.internal.transport.nats;

import static dombridge.hub.internal.transport.nats.Operator.awaitError;
import static dombridge.hub.internal.transport.nats.Operator.awaitHealth;
import static dombridge.hub.internal.transport.nats.Operator.documentedPermissions;
import static dombridge.hub.internal.transport.nats.Operator.lastValue;
import static dombridge.hub.internal.transport.nats.Operator.login;
import static dombridge.hub.internal.transport.nats.Operator.soon;
import static dombridge.hub.support.Heard.result;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dombridge.hub.HubConfig;
import dombridge.hub.HubServer;
import dombridge.hub.support.CapturedLog;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.NatsServer;
import io.nats.client.NKey;
import io.nats.client.Nats;
import io.nats.client.support.JwtUtils;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Logins and permissions that are documented, missing, revoked and restored. */
class PermissionsIT {
  private static final String EVERYDAY = documentedPermissions("make the buckets", "older hubs");

  @RegisterExtension final CapturedLog log = new CapturedLog();
  @RegisterExtension final Hubs hubs = new Hubs();
  @TempDir Path folder;
  private NatsServer nats;

  private void startNats(String permissions) {
    nats = hubs.closeLater(NatsServer.configured(folder, login(Operator.PASSWORD, permissions)));
  }

  private String url(String login) {
    return nats.url().replace("//", "//" + login + "@");
  }

  private HubServer join() {
    return hubs.start(config -> config.nats(url("hub:" + Operator.PASSWORD)));
  }

  private HubServer joinAsAdmin() {
    return hubs.start(config -> config.nats(url("admin:admin")));
  }

  private static void assertWorkTogether(HubServer one, HubServer other, String name) {
    one.handle(name, Void.class, (none, event) -> "answer");
    assertThat(result(other.request(name, null, String.class))).isEqualTo("answer");
  }

  @Test
  void theDocumentedBucketsNeedNoOptionalPermission() throws Exception {
    startNats(EVERYDAY);
    Operator.makeDocumentedBuckets(hubs.closeLater(Nats.connect(url("admin:admin"))), 1);
    HubServer first = join();
    first.preserveLast("price");
    first.emit("price", 1);
    assertWorkTogether(first, join(), "job");
    first.close();

    assertThat(lastValue(hubs.trusted(join()), "price")).hasSize(1);
    assertThat(log.text()).doesNotContain("WARN");
  }

  @Test
  void aNamespaceNeedsThePermissionsThatTheManualDerives() {
    startNats(
        documentedPermissions("older hubs")
            .replace("dombridge", "dombridge-shop")
            .replace("_INBOX", "dombridge-shop.inbox"));
    Consumer<HubConfig> shop = config -> config.nats(url("hub:hunter2")).natsNamespace("shop");

    assertWorkTogether(hubs.start(shop), hubs.start(shop), "job");

    assertThat(log.text()).doesNotContain("WARN");
  }

  @ParameterizedTest
  @CsvSource({
    "subscribe, dombridge.>, Subscription to \"dombridge.hub.",
    "publish, dombridge.>, Publish to \"dombridge.hub.",
    "publish, $JS.API.STREAM.CREATE.>, $JS.API.STREAM.CREATE.KV_dombridge_hubs"
  })
  void aMissingPermissionIsNamedAtStart(String action, String subject, String words) {
    startNats("permissions { " + action + " { deny: \"" + subject + "\" } }");

    assertThatThrownBy(this::join).hasMessageContainingAll("Permissions Violation", words);
  }

  @Test
  void aRevokedSubscriptionCutsTheHubOffUntilItIsRestored() {
    startNats("");
    HubServer hub = join();
    HubServer other = joinAsAdmin();

    nats.reconfigure(
        login(Operator.PASSWORD, "permissions { subscribe { deny: \"dombridge.>\" } }"));

    awaitHealth(hub, 503, "cut-off");
    awaitError(hub, log, "Permissions Violation");
    nats.reconfigure(login(Operator.PASSWORD, ""));
    awaitHealth(hub, 200, "ok");
    assertWorkTogether(hub, other, "job");
  }

  @Test
  void revokedRepliesAreHeardAgainOnceTheyAreRestored() {
    startNats("");
    HubServer hub = join();

    nats.reconfigure(login(Operator.PASSWORD, "permissions { subscribe { deny: \"_INBOX.>\" } }"));
    awaitError(hub, log, "_INBOX.");
    hub.preserveLast("price");
    awaitHealth(hub, 200, "degraded");
    nats.reconfigure(login(Operator.PASSWORD, ""));

    awaitHealth(hub, 200, "ok");
  }

  @Test
  void aLoginThatIsRefusedAgainAndAgainIsStillTried() {
    startNats("");
    HubServer hub = join();
    HubServer other = joinAsAdmin();

    nats.reconfigure(login("changed", ""));
    soon().until(() -> nats.linesWith("authentication error") >= 2);

    awaitHealth(hub, 503, "cut-off");
    awaitError(hub, log, "Authorization Violation");
    assertThat(log.linesWith("Authorization Violation")).hasSize(1);
    nats.reconfigure(login(Operator.PASSWORD, ""));
    awaitHealth(hub, 200, "ok");
    assertWorkTogether(hub, other, "job");
  }

  @Test
  void anExpiredLoginIsRenewedByReplacingItsFile() throws Exception {
    NKey operator = NKey.createOperator(null);
    NKey system = NKey.createAccount(null);
    NKey account = NKey.createAccount(null);
    String limits = "'limits':{'subs':-1,'conn':-1,'data':-1,'payload':-1,'wildcards':true";
    String storage = ",'mem_storage':-1,'disk_storage':-1,'streams':-1,'consumer':-1";
    String configuration =
        "operator: %s\nsystem_account: %s\nresolver: MEMORY\nresolver_preload { %s: %s, %s: %s }"
            .formatted(
                jwt(operator, operator, null, "'type':'operator'"),
                id(system),
                id(system),
                jwt(operator, system, null, "'type':'account'," + limits + "}"),
                id(account),
                jwt(operator, account, null, "'type':'account'," + limits + storage + "}"));
    nats = hubs.closeLater(NatsServer.configured(folder, configuration));
    Path file = credentials(account, null);
    HubServer hub = hubs.start(config -> config.nats(nats.url()).natsCredentials(file));
    credentials(account, Duration.ofSeconds(-5));
    nats.stop();
    nats.start();

    awaitError(hub, log, "Authorization Violation");
    soon().until(() -> nats.linesWith("authentication error") >= 2);
    credentials(account, null);

    awaitHealth(hub, 200, "ok");
  }

  private Path credentials(NKey account, Duration validity) throws Exception {
    NKey user = NKey.createUser(null);
    String jwt = jwt(account, user, validity, "'type':'user','subs':-1,'data':-1,'payload':-1");
    return Files.writeString(
        folder.resolve("hub.creds"),
        String.format(JwtUtils.NATS_USER_JWT_FORMAT, jwt, new String(user.getSeed())));
  }

  private static String jwt(NKey issuer, NKey subject, Duration validity, String claims)
      throws Exception {
    String json = ("{" + claims + ",'version':2}").replace('\'', '"');
    long issued = System.currentTimeMillis() / 1000 - 60;
    Duration lifetime = validity == null ? null : validity.plusSeconds(60);
    return JwtUtils.issueJWT(issuer, id(subject), "test", lifetime, issued, id(issuer), () -> json);
  }

  private static String id(NKey key) throws Exception {
    return new String(key.getPublicKey());
  }
}
