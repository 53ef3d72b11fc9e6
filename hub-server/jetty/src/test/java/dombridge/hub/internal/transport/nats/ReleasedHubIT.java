package dombridge.hub.internal.transport.nats;

import static dombridge.hub.internal.transport.nats.Operator.documentedPermissions;
import static dombridge.hub.internal.transport.nats.Operator.lastValue;
import static dombridge.hub.internal.transport.nats.Operator.login;
import static dombridge.hub.internal.transport.nats.Operator.soon;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dombridge.hub.HubServer;
import dombridge.hub.support.CapturedLog;
import dombridge.hub.support.ChildProcess;
import dombridge.hub.support.Http;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.NatsServer;
import dombridge.hub.support.RawClient;
import dombridge.hub.support.Release;
import io.nats.client.Connection;
import io.nats.client.KeyValue;
import io.nats.client.Nats;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Each released hub, built from git history, beside this one. */
@ParameterizedClass
@EnumSource(Release.class)
class ReleasedHubIT {
  @RegisterExtension final CapturedLog log = new CapturedLog();
  @RegisterExtension final Hubs hubs = new Hubs();
  @Parameter Release release;
  private String nats;
  private Connection admin;
  private ChildProcess released;

  @BeforeEach
  void startNats(@TempDir Path folder) throws Exception {
    String configuration = login(Operator.PASSWORD, documentedPermissions());
    int port = hubs.closeLater(NatsServer.configured(folder, configuration)).port();
    nats = "nats://hub:hunter2@127.0.0.1:" + port;
    admin = hubs.closeLater(Nats.connect("nats://admin:admin@127.0.0.1:" + port));
  }

  private URI startReleased() {
    String jar = release.jar().toString();
    released =
        hubs.closeLater(
            new ChildProcess(
                ChildProcess.javaCommand("-jar", jar, "serve", "--port=0", "--open=open:*"),
                Map.of("DOMBRIDGE_SECRET", Hubs.SECRET, "DOMBRIDGE_NATS", nats)));
    return released.awaitAddress();
  }

  private void stopReleased() throws Exception {
    stopOnlyHub(
        () -> {
          released.terminate();
          assertThat(released.awaitExit()).isZero();
        });
    assertThat(released.lines()).noneMatch(line -> line.contains("ERROR"));
  }

  /**
   * A hub gives its goodbye 300 ms, so on a busy machine it may stay listed, and keep a hub with
   * another secret from starting. This deletes its key as the goodbye does.
   */
  private void stopOnlyHub(Runnable stop) throws Exception {
    KeyValue living = admin.keyValue("dombridge_hubs");
    List<String> ids = soon().until(living::keys, keys -> keys.size() == 1);
    stop.run();
    living.delete(ids.get(0));
  }

  private void assertAnotherSecretInheritsNothing() throws Exception {
    HubServer stranger = startCurrent("another-applications-secret");
    assertThat(page(stranger.uri()).on("open:*").takeEvents()).isEmpty();
    stopOnlyHub(stranger::close);
  }

  private HubServer startCurrent(String secret) {
    return hubs.start(config -> config.nats(nats).secret(secret).openEvents("open:*"));
  }

  private RawClient page(URI hub, String... headers) {
    return hubs.closeLater(new RawClient(hub, headers)).hello("");
  }

  private String sessionOf(RawClient page, URI hub) {
    RawClient module = hubs.trusted(hub).on("who");
    page.emit("who", "1");
    String session = module.event("who").get("session").asText();
    module.leave();
    return session;
  }

  /** Stores a claim and a last value, and returns the event as a listener got it. */
  private JsonNode store(URI hub, String name) {
    RawClient module = hubs.trusted(hub);
    RawClient listener = hubs.trusted(hub).on(name);
    module.request("eventHub:preserve", "{'event':'" + name + "','mode':'last'}");
    module.emit(name, "{'eur':3.20,'text':'th\\u00e9 \\ud83c\\udf75'}");
    module.on(name + ":job", "queue").leave();
    // The write comes later than the delivery, and a hub that stops does not wait for it.
    String key =
        "last."
            + Base64.getUrlEncoder()
                .withoutPadding()
                .encodeToString(name.getBytes(StandardCharsets.UTF_8));
    soon()
        .until(
            () -> admin.keyValue("dombridge_state_v1").get(key),
            entry -> entry != null && entry.getValueAsString().contains("eur"));
    return listener.event(name);
  }

  private void assertStored(URI hub, JsonNode event) {
    String name = event.get("event").asText();
    assertThat(lastValue(hubs.trusted(hub), name)).containsExactly(event);
    RawClient eavesdropper = page(hub).on(name + ":job");
    hubs.trusted(hub).emit(name + ":job", "1").sync();
    assertThat(eavesdropper.takeEvents()).isEmpty();
  }

  @Test
  void whatItStoredOpensWholeButNotUnderAnotherSecret() throws Exception {
    URI old = startReleased();
    JsonNode stored = store(old, "open:old");
    RawClient visitor = page(old);
    String session = sessionOf(visitor, old);
    stopReleased();

    HubServer upgraded = startCurrent(Hubs.SECRET);

    assertStored(upgraded.uri(), stored);
    assertThat(sessionOf(page(upgraded.uri(), visitor.cookieHeader()), upgraded.uri()))
        .isEqualTo(session);
    assertThat(log.text()).doesNotContain("WARN");
    JsonNode signed = store(upgraded.uri(), "open:new");
    stopOnlyHub(upgraded::close);
    assertAnotherSecretInheritsNothing();

    URI rolledBack = startReleased();
    assertStored(rolledBack, stored);
    assertStored(rolledBack, signed);
    JsonNode later = store(rolledBack, "open:later");
    stopReleased();
    URI again = startCurrent(Hubs.SECRET).uri();
    Stream.of(stored, signed, later).forEach(event -> assertStored(again, event));
  }

  @Test
  void anotherSecretThatStartsRightAfterItInheritsNothing() throws Exception {
    JsonNode stored = store(startReleased(), "open:old");
    stopReleased();

    assertAnotherSecretInheritsNothing();

    assertStored(startCurrent(Hubs.SECRET).uri(), stored);
  }

  @Test
  void itWorksInOneClusterWithThisHubAndOverALink() {
    URI old = startReleased();
    URI current = startCurrent(Hubs.SECRET).uri();

    assertActAsOne(old, current, "open:up");
    assertActAsOne(current, old, "open:down");

    assertThat(log.text()).doesNotContain("WARN", "ERROR");
    assertThat(released.lines()).noneMatch(line -> line.contains("WARN") || line.contains("ERROR"));
    assertLinks(old, hubs.start().uri(), "made-by-old");
    assertLinks(hubs.start().uri(), old, "made-by-new");
  }

  private void assertActAsOne(URI here, URI there, String name) {
    RawClient near = hubs.trusted(here);
    RawClient far = hubs.trusted(there).on(name);
    RawClient page = page(there).on(name + ":room");

    near.emit(name, "1.50");
    JsonNode event = far.event(name);
    assertThat(event.get("data").decimalValue()).isEqualByComparingTo("1.5");
    assertThat(event.get("connection").asText()).isEqualTo(near.connection());
    assertThat(event.get("trusted").asBoolean()).isTrue();

    String job = name + ":claimed";
    RawClient replaced = hubs.trusted(here).on(job, "unicast");
    far.on(job, "unicast");
    assertThat(replaced.event("eventClient:done").get("data").asText()).isEqualTo(job);
    long asked = near.start("'op':'emit','event':'" + job + "'");
    far.answer(far.event(job), "'done'");
    assertThat(near.reply(asked).get("data").asText()).isEqualTo("done");
    long failing = near.start("'op':'emit','event':'" + job + "'");
    far.send(
        "{'op':'reply','id':" + far.event(job).get("id") + ",'error':{'code':'NO','message':'m'}}");
    assertThat(RawClient.code(near.reply(failing))).isEqualTo("NO");
    assertThat(RawClient.code(near.call("'op':'on','type':'queue','event':'" + job + "'")))
        .isEqualTo("FORBIDDEN");

    near.request(
        "eventHub:join", "{'connection':'" + page.connection() + "','room':'" + name + "'}");
    assertThat(near.request("eventHub:members", "{'room':'" + name + "'}").get("data")).hasSize(1);
    near.send("{'op':'emit','event':'" + name + ":room','to':{'room':'" + name + "'}}");
    page.event(name + ":room");

    String task = call(here, "/emit/" + name + "?data=hi&progress=0").get("id").asText();
    assertThat(far.event(name).at("/task/id").asText()).isEqualTo(task);
    call(there, "/update/" + task + "?progress=50");
    JsonNode update = far.event(name);
    assertThat(update.at("/task/progress").asInt()).isEqualTo(50);
    assertThat(update.get("data").asText()).isEqualTo("hi");

    JsonNode last = store(here, name + ":last");
    assertStored(there, last);

    String session = sessionOf(page, here);
    assertThat(sessionOf(page(here, page.cookieHeader()), here)).isEqualTo(session);
    near.request("eventHub:kick", "{'session':'" + session + "'}");
    assertThat(page.closeCode()).isEqualTo("UNAUTHORIZED");
    assertThat(sessionOf(page(there, page.cookieHeader()), here)).isNotEqualTo(session);
  }

  private void assertLinks(URI maker, URI other, String name) {
    byte[] address = other.toString().getBytes(StandardCharsets.UTF_8);
    RawClient near = hubs.trusted(maker).on(name + ":back");
    RawClient far = hubs.trusted(other).on(name + ":forth");

    assertThat(
            call(maker, "/link/" + Base64.getUrlEncoder().encodeToString(address)).has("warning"))
        .isFalse();

    near.emit(name + ":forth", "1");
    assertThat(far.event(name + ":forth").get("trusted").asBoolean()).isTrue();
    page(other).emit(name + ":back", "2");
    JsonNode event = near.event(name + ":back");
    assertThat(event.get("data").asInt()).isEqualTo(2);
    assertThat(event.get("trusted").asBoolean()).isFalse();
  }

  private static JsonNode call(URI hub, String target) {
    Http answer = Http.get(hub, target, "Authorization: Bearer " + Hubs.SECRET);
    assertThat(answer.status()).as(answer.text()).isEqualTo(200);
    return RawClient.json(answer.text());
  }
}
