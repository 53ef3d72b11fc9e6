package dombridge.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dombridge.bench.load.Endpoint;
import dombridge.bench.load.ViewClient;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * Runs the click benchmarks for a moment on their real servers. The load fails on a wrong or lost
 * answer, and no time is checked.
 */
class ClickBenchIT {
  private final Launcher launcher = new Launcher(List.of());
  private final Trial brief = new Trial(Duration.ZERO, Duration.ofMillis(20), 1);
  private final ClickBench bench =
      new ClickBench(launcher, brief, List.of(Contender.values()), new Chart());
  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
  private final PrintStream console = System.out;

  @BeforeEach
  void capture() {
    System.setOut(new PrintStream(printed, true, UTF_8));
  }

  @AfterEach
  void stop() {
    System.setOut(console);
    launcher.stopAll();
  }

  @Test
  void aClickIsMeasuredBusyAndSteadyOnFourServers() throws Exception {
    installSocketIo();

    bench.clicks();

    for (String server : List.of("DOMBridge", "form POST", "Socket.IO", "Vert.x")) {
      assertThat(bytesOf(server)).hasSize(2).allMatch(bytes -> bytes > 0);
    }
  }

  @Test
  void aTableIsMeasuredWholeAndAsAViewAtTenTimesTheRowsAndTabs() throws IOException {
    bench.rows();

    assertThat(
            List.of(
                "POST, StringBuilder",
                "POST, JTE",
                "DOMBridge, html",
                "DOMBridge, a view",
                "500 tabs of 100 rows",
                "50 tabs of 1,000 rows"))
        .allSatisfy(row -> assertThat(bytesOf(row)).hasSize(1).allMatch(bytes -> bytes > 0));
  }

  @Test
  void anIdleViewIsWeighedWithItsMarkup() throws IOException {
    Running hub = launcher.application(Contender.DOMBRIDGE, Jvm.USUAL);
    Endpoint views = hub.senders().with(() -> new ViewClient(100));

    assertThat(hub.kilobytesEach(100, (crowd, count) -> crowd.join(views, count)))
        .isGreaterThan(20);
  }

  @Test
  void aClickIsMeasuredOverTlsAndOnAGivenJava() throws IOException {
    bench.overTls();
    bench.onOtherJava(Path.of(System.getProperty("java.home")));

    for (String server : List.of("DOMBridge", "form POST")) {
      assertThat(bytesOf(server)).hasSize(4).allMatch(bytes -> bytes > 0);
    }
  }

  @Test
  void aClickIsMeasuredInSpringBootBesideAPostMapping() throws IOException {
    bench.inSpringBoot();

    for (String server : List.of("@OnDom", "@PostMapping")) {
      assertThat(bytesOf(server)).hasSize(2).allMatch(bytes -> bytes > 0);
    }
  }

  /** Returns the column "bytes received" of each printed row with this title. */
  private List<Double> bytesOf(String title) {
    return printed
        .toString(UTF_8)
        .lines()
        .filter(line -> line.startsWith("| " + title + " |"))
        .map(line -> Double.valueOf(line.split("\\|", -1)[5].replace(",", "")))
        .toList();
  }

  private static void installSocketIo() throws IOException, InterruptedException {
    Files.createDirectories(Launcher.NODE);
    try (Stream<Path> sources = Files.list(Path.of("bench/src/main/node"))) {
      for (Path source : sources.toList()) {
        Files.copy(
            source,
            Launcher.NODE.resolve(source.getFileName()),
            StandardCopyOption.REPLACE_EXISTING);
      }
    }
    Process npm =
        new ProcessBuilder("npm", "install", "--no-audit", "--no-fund", "--ignore-scripts")
            .directory(Launcher.NODE.toFile())
            .redirectErrorStream(true)
            .start();
    String output = new String(npm.getInputStream().readAllBytes(), UTF_8);
    assertThat(npm.waitFor()).as(output).isZero();
  }
}
