package dombridge.hub.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dombridge.hub.HubServer;
import dombridge.hub.support.CapturedLog;
import dombridge.hub.support.Http;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.Pem;
import dombridge.hub.support.RawClient;
import dombridge.hub.support.TestKeystore;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each flag and variable of {@code serve} reaches the hub. */
class ServeTest {
  @RegisterExtension final Hubs hubs = new Hubs();
  @RegisterExtension final CapturedLog log = new CapturedLog();
  @TempDir Path folder;

  private URI serve(Map<String, String> variables, String... arguments) {
    return hubs.closeLater(Run.with(variables, arguments)).address();
  }

  private RawClient page(URI hub) {
    return hubs.closeLater(new RawClient(hub)).hello("");
  }

  /** Returns the names that the hub refuses from a page. */
  private List<String> refusedOf(URI hub, String... names) {
    RawClient page = page(hub);
    return Stream.of(names)
        .filter(name -> page.request(name, "1").at("/error/code").asText().equals("FORBIDDEN"))
        .toList();
  }

  @Test
  void itPrintsOneLineWithTheRealPortAndStopsWhenTold() {
    var serve = Run.with(Map.of(), "serve", "--port", "0");
    RawClient page = page(serve.address());
    serve.close();
    assertThat(serve.output()).matches("DOMBridge is listening on http://127.0.0.1:[1-9]\\d*/\\R");
    assertThat(page.closeCode()).isEqualTo("RESTARTING");
  }

  @Test
  void developmentModeTakesItsFlagOrItsVariable() {
    List<URI> started =
        List.of(
            serve(Map.of(), "serve", "--port", "0", "--development"),
            serve(Map.of("DOMBRIDGE_DEVELOPMENT", "true"), "serve", "--port", "0"),
            serve(Map.of("DOMBRIDGE_DEVELOPMENT", "false"), "serve", "--port", "0"),
            serve(Map.of(), "serve", "--port", "0"));

    assertThat(started)
        .map(hub -> Http.get(hub, "/hub/development.js").status())
        .containsExactly(200, 200, 404, 404);
    assertThat(log.linesWith("Development mode is on")).hasSize(2);
  }

  @Test
  void aTakenPortIsOneLine() {
    String port = String.valueOf(hubs.start().port());
    assertThat(Run.with(Map.of(), "serve", "--port", port).complaint(1))
        .contains("Cannot listen on 127.0.0.1:" + port);
  }

  @Test
  void patternFlagsRepeatAndAreNeverSplit() {
    URI hub =
        serve(
            Map.of(),
            "serve",
            "--internal",
            "a:*",
            "--internal",
            "b,c d",
            "--public",
            "p",
            "--open",
            "o");
    assertThat(refusedOf(hub, "a:1", "b,c d", "b", "p", "x")).containsExactly("a:1", "b,c d", "p");
    assertThat(page(hub).on("o").emit("o", "7").event("o").get("data").asInt()).isEqualTo(7);
  }

  @Test
  void aVariableHoldsSeveralValues() {
    URI hub = serve(Map.of("DOMBRIDGE_INTERNAL", "a,b, c\nd e\\ f\\,g ${x}"), "serve");
    assertThat(refusedOf(hub, "a", "b", "c", "d", "e", "e f,g", "${x}"))
        .containsExactly("a", "b", "c", "d", "e f,g", "${x}");
  }

  @Test
  void aFlagReplacesItsVariableAndAnEmptyVariableIsUnset() {
    var variables =
        Map.of("DOMBRIDGE_INTERNAL", "a", "DOMBRIDGE_MAX_RATE", "wrong", "DOMBRIDGE_SITE", "");
    URI hub = serve(variables, "serve", "--internal", "b", "--max-rate", "0");
    assertThat(refusedOf(hub, "a", "b")).containsExactly("b");
  }

  @Test
  void siteHostAndOriginsApply() throws IOException {
    Files.writeString(folder.resolve("index.html"), "Hello");
    URI hub =
        serve(
            Map.of(
                "DOMBRIDGE_SITE",
                folder.toString(),
                "DOMBRIDGE_ALLOW_ORIGIN",
                "https://a.example,https://b.example"),
            "serve",
            "--host",
            "localhost");
    assertThat(hub.getHost()).isEqualTo("localhost");
    assertThat(Http.get(hub, "/").text()).isEqualTo("Hello");
    assertThat(hubs.closeLater(new RawClient(hub, "Origin: https://b.example")).status())
        .isEqualTo(101);
    assertThat(hubs.closeLater(new RawClient(hub, "Origin: https://c.example")).status())
        .isEqualTo(403);
  }

  @Test
  void limitsApply() {
    URI hub =
        serve(
            Map.of("DOMBRIDGE_MAX_MESSAGE", "2K"),
            "serve",
            "--max-rate",
            "1",
            "--max-connections",
            "1");
    RawClient page = page(hub);
    assertThat(page.welcome().get("maxMessage").asInt()).isEqualTo(2048);
    assertThat(
            IntStream.range(0, 40).mapToObj(i -> page.request("a", "1").at("/error/code").asText()))
        .contains("RATE_LIMITED");
    assertThat(hubs.closeLater(new RawClient(hub)).status()).isEqualTo(503);
  }

  @Test
  void theBacklogAndTheResumeWindowApply() {
    URI hub =
        serve(Map.of(), "serve", "--max-backlog", "1K", "--resume-window", "0", "--open", "a");
    RawClient module = hubs.trusted(hub).on("eventHub:disconnected");
    RawClient cut = page(hub);
    cut.close();
    assertThat(module.event("eventHub:disconnected").at("/data/connection").asText())
        .isEqualTo(cut.connection());

    RawClient slow = page(hub).on("a");
    String emit = "{'op':'emit','event':'a','data':'" + "x".repeat(900) + "'}";
    module.send(String.join("\n", Collections.nCopies(5, emit)));
    assertThat(slow.closeCode()).isEqualTo("SLOW_CONSUMER");
  }

  @Test
  void tlsTakesItsPasswordFromAFileOrVariableAndClientsTrustACertificate() throws Exception {
    TestKeystore keys = TestKeystore.create(folder);
    String keystore = keys.file().toString();
    Path password = Files.writeString(folder.resolve("password"), TestKeystore.PASSWORD + "\n");
    String ca = Pem.certificate(keys, folder).toString();

    URI hub =
        serve(
            Map.of(),
            "serve",
            "--tls-keystore",
            keystore,
            "--tls-password-file",
            password.toString());
    assertThat(hub.getScheme()).isEqualTo("https");
    assertThat(Run.against(hub, "emit", "a", "--ca", ca).output()).isEmpty();
    assertThat(Run.against(hub, "status", "--ca", ca).output()).contains("\"ok\"");
    assertThat(Run.against(hub, "emit", "a").complaint(1)).contains("--ca");
    assertThat(
            Run.with(
                    Map.of("DOMBRIDGE_TLS_PASSWORD", "hunter2"),
                    "serve",
                    "--tls-keystore",
                    keystore)
                .complaint(1))
        .contains("password")
        .doesNotContain("hunter2");
  }

  @Test
  void withNoSecretItMakesOneThatLocalClientsFind() {
    var serve = hubs.closeLater(new Run(Map.of(), folder, "", "serve", "--port", "0"));
    String hub = serve.address().toString();
    assertThat(new Run(Map.of(), folder, "", "emit", "a", "--hub", hub).output()).isEmpty();
    assertThat(
            new Run(Map.of(), folder.resolve("stranger"), "", "emit", "a", "--hub", hub)
                .complaint(2))
        .contains("DOMBRIDGE_SECRET");
  }

  @ParameterizedTest
  @ValueSource(strings = {"with+plus/and%25signs=", "pass phrase mit Umläuten ✓"})
  void anySecretFromAFileWorksForEveryCommand(String secret) throws IOException {
    String file = Files.writeString(folder.resolve("secret"), secret + "\n").toString();
    URI hub = serve(Map.of("DOMBRIDGE_SECRET_FILE", file), "serve");
    assertThat(Run.against(hub, "emit", "a", "--secret-file", file).output()).isEmpty();
    assertThat(Run.against(hub, "status", "--secret-file", file).output()).doesNotContain(secret);
    assertThat(Http.get(hub, "/status", "Authorization: Bearer " + secret).status()).isEqualTo(200);
  }

  @Test
  void drainEndsItOnceTheLastPageHasLeft() {
    var serve = hubs.closeLater(Run.with(Map.of(), "serve", "--open", "a"));
    URI hub = serve.address();
    RawClient page = page(hub).on("a");
    assertThat(Run.against(hub, "drain").output()).contains("draining");
    assertThat(Run.against(hub, "status").output()).contains("\"draining\"");
    assertThat(page.emit("a", "1").event("a").get("data").asInt()).isEqualTo(1);
    page.leave();
    assertThat(serve.exitCode()).isZero();
  }

  @Test
  void drainIsAnsweredEvenThoughAnEmptyHubEndsAtOnce() {
    var serve = hubs.closeLater(Run.with(Map.of(), "serve"));
    assertThat(Run.against(serve.address(), "drain").output()).contains("draining");
    assertThat(serve.exitCode()).isZero();
  }

  @Test
  void drainDoesNotWaitOutTheResumeWindowForPagesThatClosedTheirSockets() {
    var serve = hubs.closeLater(Run.with(Map.of(), "serve"));
    page(serve.address()).closeSocket();
    RawClient later = page(serve.address());

    Run.against(serve.address(), "drain").output();
    later.closeSocket();

    assertThat(serve.exitCode()).isZero();
  }

  @Test
  void aWebhookFromTheFlagOrItsVariableGetsMatchingEvents() {
    HubServer receiver = hubs.start();
    RawClient sink = hubs.trusted(receiver).on("hook");
    String webhook = "job*=" + receiver.uri() + "request/hook?timeout=30000";

    for (URI hub :
        List.of(
            serve(Map.of(), "serve", "--webhook", webhook),
            serve(Map.of("DOMBRIDGE_WEBHOOK", webhook), "serve"))) {
      hubs.trusted(hub).emit("other", "1").emit("job:a", "2");

      JsonNode call = sink.event("hook");
      assertThat(call.at("/data/event").asText()).isEqualTo("job:a");
      sink.answer(call, "null");
    }
  }
}
