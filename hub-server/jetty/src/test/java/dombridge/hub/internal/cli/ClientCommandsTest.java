package dombridge.hub.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.HubException;
import dombridge.hub.HubServer;
import dombridge.hub.support.CapturedLog;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.RawClient;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code emit}, {@code request}, {@code listen} and {@code status}, against a real hub. */
class ClientCommandsTest {
  private static final String EXACT =
      "{\"big\":123456789012345678901234567890,\"price\":1.10,\"far\":1e400,\"text\":\"é ✓\"}";

  @RegisterExtension final Hubs hubs = new Hubs();
  @RegisterExtension final CapturedLog log = new CapturedLog();
  @TempDir Path home;
  private final HubServer hub = hubs.start(config -> config.maxMessage(4096));

  private Run run(String... arguments) {
    return hubs.closeLater(Run.against(hub.uri(), arguments));
  }

  @ParameterizedTest
  @ValueSource(strings = {EXACT, "-5", "-1.5e3", "null", "false", "\"\"", "\"@pom.xml ${HOME}\""})
  void dataCrossesEmitAndListenUnchanged(String json) {
    Run listen = run("listen", "a:*", "--count", "1").awaitNote("Listening");
    assertThat(run("emit", "a:b", json).output()).isEmpty();
    assertThat(listen.output())
        .hasLineCount(1)
        .startsWith("{\"event\":\"a:b\",\"data\":" + json + ",");
  }

  @Test
  void aNameMayStartWithAnAtSign() {
    RawClient module = hubs.trusted(hub).on("**");
    run("emit", "@pom.xml").output();
    assertThat(module.event("@pom.xml").has("data")).isFalse();
  }

  @Test
  void aDashReadsPrettyPrintedDataFromStandardInput() {
    RawClient module = hubs.trusted(hub).on("a");
    var variables = Map.of("DOMBRIDGE_SECRET", Hubs.SECRET, "DOMBRIDGE_HUB", hub.uri().toString());
    new Run(variables, home, "\uFEFF{\r\n  \"a b\": [1,\n 2]\n}\n", "emit", "a", "-").output();
    assertThat(module.event("a").get("data")).hasToString("{\"a b\":[1,2]}");
  }

  @Test
  void aRefusedEmitFails() {
    assertThat(run("emit", "a:*").complaint(1)).startsWith("BAD_NAME: ");
    assertThat(run("emit", "eventClient:done").complaint(1)).startsWith("FORBIDDEN: ");
    assertThat(run("emit", "eventHub:kick", "{}").complaint(1)).startsWith("BAD_DATA: ");
    assertThat(run("emit", "a", '"' + "x".repeat(5000) + '"').complaint(1))
        .startsWith("TOO_LARGE: ");
    assertThat(run("emit", "a", "[".repeat(200) + "]".repeat(200)).complaint(2))
        .contains("128 levels");
  }

  @Test
  void requestPrintsTheReplyExactly() {
    RawClient module = hubs.trusted(hub).on("ask");
    Run request = run("request", "ask");
    module.answer(module.event("ask"), EXACT);
    assertThat(request.output().lines()).containsExactly(EXACT);
  }

  @Test
  void aFailedRequestShowsItsCodeMessageAndDetails() {
    hub.handle(
        "add",
        String.class,
        (name, event) -> {
          throw new HubException("TAKEN", "That name\nis taken.", List.of(name));
        });
    hubs.trusted(hub).on("silent");
    assertThat(run("request", "add", "\"ann\"").complaint(1))
        .startsWith("TAKEN: That name is taken. [\"ann\"]");
    assertThat(run("request", "nobody").complaint(1)).startsWith("NO_LISTENER: ");
    assertThat(run("request", "silent", "--timeout", "50ms").complaint(1)).startsWith("TIMEOUT: ");
  }

  @Test
  void listenPrintsEachEventOnceInOrderAcrossNamesAndPatterns() {
    Run listen = run("listen", "n:*", "**", "--count", "2000").awaitNote("Listening");
    RawClient module = hubs.trusted(hub);
    IntStream.range(0, 2001).forEach(i -> module.emit("n:" + i % 7, String.valueOf(i)));
    assertThat(listen.output().lines().map(line -> RawClient.json(line).get("data").asInt()))
        .containsExactlyElementsOf(IntStream.range(0, 2000).boxed().toList());
  }

  @Test
  void aMonitorSeesClaimedEventsButNoSessionKey() {
    hubs.trusted(hub).on("owned", "unicast");
    Run listen = run("listen", "--monitor", "owned", "--count", "1").awaitNote("Listening");
    hubs.page(hub).emit("owned", "1");
    assertThat(listen.output())
        .contains("\"receivers\":1", "\"trusted\":false")
        .doesNotContain("session");
  }

  @Test
  void listenOutlastsARestartAndSaysSo() {
    Run listen = run("listen", "a", "--count", "1").awaitNote("Listening");
    hub.close();
    listen.awaitNote("Lost the hub");
    HubServer next = hubs.start(config -> config.port(hub.port()));
    next.preserveLast("a");
    next.emit("a", 2);
    assertThat(listen.awaitNote("may have been missed").output()).contains("\"data\":2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"emit a", "request a", "listen a", "status", "drain"})
  void aWrongSecretAddressOrAbsentHubIsOneLine(String commandLine) {
    String[] arguments = commandLine.split(" ");
    var wrong =
        Map.of("DOMBRIDGE_SECRET", "not-the-secret-at-all", "DOMBRIDGE_HUB", hub.uri().toString());
    assertThat(Run.with(wrong, arguments).complaint(1))
        .startsWith("UNAUTHORIZED: ")
        .doesNotContain("not-the-secret");
    assertThat(Run.against(hub.uri().resolve("elsewhere"), arguments).complaint(1))
        .contains("HTTP 404");
    hub.close();
    assertThat(run(arguments).complaint(1)).contains("Cannot reach the hub at " + hub.uri());
  }
}
