package dombridge.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Runs benchmarks for a moment on their real servers, and keeps what they print. The load fails on
 * a wrong or lost answer, and no time is checked.
 */
final class BriefRun implements BeforeEachCallback, AfterEachCallback {
  private final Launcher launcher = new Launcher(List.of());
  private final Trial brief = new Trial(Duration.ZERO, Duration.ofMillis(20), 1);
  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
  private final PrintStream console = System.out;

  @Override
  public void beforeEach(ExtensionContext test) {
    System.setOut(new PrintStream(printed, true, UTF_8));
  }

  @Override
  public void afterEach(ExtensionContext test) {
    System.setOut(console);
    launcher.stopAll();
  }

  ClickBench clickBench() {
    return new ClickBench(launcher, brief, List.of(Contender.values()), new Chart());
  }

  RelayBench relayBench(Contender... contenders) {
    return new RelayBench(launcher, brief, List.of(contenders), new Chart());
  }

  RedrawBench redrawBench(Path profiles) {
    return new RedrawBench(launcher, brief, chromium(), profiles);
  }

  void churn() throws IOException {
    ChurnBench.run(launcher, chromium(), Duration.ofSeconds(1));
  }

  private static Path chromium() {
    return Path.of(System.getenv().getOrDefault("DOMBRIDGE_CHROMIUM", "chromium-headless-shell"));
  }

  /** Returns every figure in the rows with this title. */
  List<Double> figuresOf(String title) {
    return rows(title)
        .flatMap(row -> Stream.of(row).skip(2))
        .filter(cell -> cell.matches(" [\\d.,]+ "))
        .map(BriefRun::number)
        .toList();
  }

  /** Returns the column "bytes received" of each printed row with this title. */
  List<Double> bytesOf(String title) {
    return cells(title, 5);
  }

  /** Returns the figure of the one row with this title, in a table of memory. */
  double kilobytesOf(String title) {
    List<Double> found = cells(title, 2);
    assertThat(found).as(title).hasSize(1);
    return found.get(0);
  }

  private List<Double> cells(String title, int column) {
    return rows(title).map(row -> number(row[column])).toList();
  }

  private static double number(String cell) {
    return Double.parseDouble(cell.replace(",", ""));
  }

  private Stream<String[]> rows(String title) {
    return printed
        .toString(UTF_8)
        .lines()
        .filter(line -> line.startsWith("| " + title + " |"))
        .map(line -> line.split("\\|", -1));
  }

  /** Installs them once, though the tests run in several JVMs. */
  static void installNpmPackages() throws IOException, InterruptedException {
    Path done = Files.createDirectories(Launcher.NODE).resolve("installed");
    try (var marker = FileChannel.open(done, CREATE, WRITE);
        var unused = marker.lock()) {
      if (marker.size() == 0) {
        runNpmInstall();
        marker.write(UTF_8.encode("yes"));
      }
    }
  }

  private static void runNpmInstall() throws IOException, InterruptedException {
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
