package dombridge.hub.internal.transport.nats;

import static dombridge.hub.internal.transport.nats.Operator.documentedPermissions;
import static dombridge.hub.internal.transport.nats.Operator.lastValue;
import static dombridge.hub.internal.transport.nats.Operator.login;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dombridge.hub.HubServer;
import dombridge.hub.support.CapturedLog;
import dombridge.hub.support.ChildProcess;
import dombridge.hub.support.Http;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.Manual;
import dombridge.hub.support.NatsServer;
import dombridge.hub.support.RawClient;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** The released program, built from git history, beside this one. */
class ReleasedHubIT {
  private static String jar;

  @RegisterExtension final CapturedLog log = new CapturedLog();
  @RegisterExtension final Hubs hubs = new Hubs();
  private String nats;
  private ChildProcess released;

  @BeforeAll
  static void findReleasedJar() {
    String script = Manual.ROOT.resolve("build.sh").toString();
    try (var build = new ChildProcess(List.of(script, "released"), Map.of())) {
      assertThat(build.awaitExit()).as(() -> build.lines().toString()).isZero();
      jar = build.lines().get(build.lines().size() - 1).replaceFirst("^[^/]*", "");
    }
  }

  @BeforeEach
  void startNats(@TempDir Path folder) {
    String configuration = login(Operator.PASSWORD, documentedPermissions());
    int port = hubs.closeLater(NatsServer.configured(folder, configuration)).port();
    nats = "nats://hub:hunter2@127.0.0.1:" + port;
  }

  private URI startReleased() {
    released =
        hubs.closeLater(
            new ChildProcess(
                ChildProcess.javaCommand("-jar", jar, "serve", "--port=0", "--open=open:*"),
                Map.of("DOMBRIDGE_SECRET", Hubs.SECRET, "DOMBRIDGE_NATS", nats)));
    return released.awaitAddress();
  }

  private void stopReleased() {
    released.terminate();
    assertThat(released.awaitExit()).isZero();
    assertThat(released.lines()).noneMatch(line -> line.contains("ERROR"));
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
  void whatItStoredOpensWholeButNotUnderAnotherSecret() {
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
    upgraded.close();
    try (HubServer stranger = startCurrent("another-applications-secret")) {
      assertThat(page(stranger.uri()).on("open:*").takeEvents()).isEmpty();
    }

    URI rolledBack = startReleased();
    assertStored(rolledBack, stored);
    assertStored(rolledBack, signed);
    JsonNode later = store(rolledBack, "open:later");
    stopReleased();
    URI again = startCurrent(Hubs.SECRET).uri();
    Stream.of(stored, signed, later).forEach(event -> assertStored(again, event));
  }

  @Test
  void anotherSecretThatStartsRightAfterItInheritsNothing() {
    JsonNode stored = store(startReleased(), "open:old");
    stopReleased();

    try (HubServer stranger = startCurrent("another-applications-secret")) {
      assertThat(page(stranger.uri()).on("open:*").takeEvents()).isEmpty();
    }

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
