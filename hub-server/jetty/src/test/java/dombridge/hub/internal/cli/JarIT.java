package dombridge.hub.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dombridge.hub.HubServer;
import dombridge.hub.internal.util.Version;
import dombridge.hub.support.ChildProcess;
import dombridge.hub.support.Http;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.Manual;
import dombridge.hub.support.RawClient;
import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What only a real process of the runnable jar can show. */
class JarIT {
  private static final String JAR =
      Manual.ROOT.resolve("hub-server/target/dombridge-hub.jar").toString();

  @RegisterExtension final Hubs hubs = new Hubs();
  @TempDir Path folder;

  private ChildProcess start(List<String> command) {
    return hubs.closeLater(
        new ChildProcess(command, Map.of("DOMBRIDGE_SECRET", Hubs.SECRET, "LC_ALL", "C")));
  }

  @Test
  void sigtermFinishesOpenRequestsFailsStuckOnesAndExitsWithZero() {
    ChildProcess serve = start(ChildProcess.javaCommand("-jar", JAR, "serve", "--port", "0"));
    URI hub = serve.awaitAddress();
    RawClient module = hubs.trusted(hub).on("**");
    RawClient page = hubs.closeLater(new RawClient(hub)).hello("");
    long slow = page.start("'op':'emit','event':'slow','timeout':60000");
    long stuck = page.start("'op':'emit','event':'stuck','timeout':60000");
    JsonNode held = module.event("slow");
    module.event("stuck");

    serve.terminate();
    await().until(() -> Http.get(hub, "/health").status() == 503);
    module.answer(held, "'done'");

    assertThat(page.reply(slow).get("data").asText()).isEqualTo("done");
    assertThat(page.reply(stuck).at("/error/code").asText()).isEqualTo("RESTARTING");
    assertThat(page.closeCode()).isEqualTo("RESTARTING");
    assertThat(module.closeCode()).isEqualTo("RESTARTING");
    assertThat(serve.awaitExit()).isZero();
    assertThat(serve.lines()).containsExactly("DOMBridge is listening on " + hub);
  }

  @Test
  void textSurvivesThePosixLocaleBothWays() throws IOException {
    HubServer hub = hubs.start();
    hub.handle("echo", String.class, (text, event) -> text + " " + text.length());
    // From a script, since this JVM's own locale might damage the argument first.
    Path script = Files.writeString(folder.resolve("ask.sh"), "exec \"$@\" '\"é✓\"'");
    List<String> command = new ArrayList<>(List.of("sh", script.toString()));
    command.addAll(
        ChildProcess.javaCommand("-jar", JAR, "request", "--hub", hub.uri().toString(), "echo"));
    ChildProcess request = start(command);
    assertThat(request.awaitExit()).isZero();
    assertThat(request.lines()).containsExactly("\"é✓ 2\"");
  }

  @Test
  void listenEndsWhenItsReaderHasGone() {
    HubServer hub = hubs.start();
    List<String> command = new ArrayList<>(List.of("sh", "-c", "\"$@\" | head -n 1", "sh"));
    command.addAll(
        ChildProcess.javaCommand("-jar", JAR, "listen", "a", "--hub", hub.uri().toString()));
    ChildProcess pipeline = start(command);
    pipeline.awaitLine("Listening");
    await()
        .until(
            () -> {
              hub.emit("a", 1);
              return !pipeline.isAlive();
            });
    assertThat(pipeline.awaitLine("event")).startsWith("{\"event\":\"a\"");
  }

  @Test
  void aProgramOnTheJarLogsItsWarningsAndNoChatter() throws IOException {
    Path app =
        Files.writeString(
            folder.resolve("App.java"),
            """
        class App {
          public static void main(String[] arguments) {
            dombridge.hub.HubServer.start(config -> config.port(0)).close();
            org.slf4j.LoggerFactory.getLogger("my.App").warn("Look");
          }
        }
        """);
    ChildProcess process = start(ChildProcess.javaCommand("-cp", JAR, app.toString()));
    assertThat(process.awaitExit()).isZero();
    assertThat(process.lines())
        .singleElement()
        .asString()
        .matches("[-\\d]+ [:\\d]+ WARN App - Look");
  }

  @Test
  void theLibraryBringsNoLoggingConfiguration() throws IOException {
    assertThat(entriesOf("target/dombridge-hub-" + Version.NUMBER + ".jar"))
        .contains("dombridge/hub/internal/jetty/JettyWebServer.class")
        .noneMatch(name -> name.contains("simplelogger") || name.contains("slf4j"));
  }

  @ParameterizedTest
  @CsvSource({
    "src-shared, dombridge-shared, dombridge.shared, dombridge/events/EventEmitter",
    "hub-server/core, dombridge-core, dombridge.hub, dombridge/hub/testing/TestHub"
  })
  void eachLibraryHasAModuleNameItsSourcesAndJavadocOfItsPublicPackages(
      String module, String artifact, String moduleName, String publicClass) throws IOException {
    String start = "../../" + module + "/target/" + artifact + "-" + Version.NUMBER;

    assertThat(ModuleFinder.of(Path.of(start + ".jar")).find(moduleName)).isPresent();
    assertThat(entriesOf(start + "-sources.jar")).contains(publicClass + ".java");
    assertThat(entriesOf(start + "-javadoc.jar"))
        .contains(moduleName + "/" + publicClass + ".html")
        .noneMatch(name -> name.contains("/core/") || name.contains("/routing/"));
  }

  private static List<String> entriesOf(String jar) throws IOException {
    try (var file = new ZipFile(jar)) {
      return file.stream().map(ZipEntry::getName).toList();
    }
  }

  @Test
  void withNoHomeKnownToJavaTheSecretIsMadeUnderHome() {
    List<String> command =
        ChildProcess.javaCommand("-Duser.home=?", "-jar", JAR, "serve", "--port", "0");

    hubs.closeLater(new ChildProcess(command, Map.of("HOME", folder.toString()))).awaitAddress();

    assertThat(folder.resolve(".dombridge/secret")).isNotEmptyFile();
  }
}
