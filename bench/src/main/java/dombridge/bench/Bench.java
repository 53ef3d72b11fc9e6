package dombridge.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs the benchmark from the project's root folder, on loopback. */
@Command(
    name = "./build.sh bench",
    description = "Measures the hub beside its peers, and draws bench/target/performance.svg.",
    showDefaultValues = true,
    sortOptions = false)
public final class Bench implements Callable<Integer> {
  private static final int IDLE_TABS = 5000;

  enum Part {
    CLICKS,
    ROWS,
    FANOUT,
    REQUESTS,
    IDLE,
    IDLE_VIEWS,
    TLS,
    SPRING,
    OTHER_JAVA,
    GROWTH,
    CLUSTER,
    BROWSER,
    REDRAW,
    CHURN
  }

  @Parameters(paramLabel = "PART", description = "What to measure.")
  List<Part> parts = List.of(Part.values());

  @Option(
      names = "--servers",
      split = ",",
      paramLabel = "NAME",
      description = "Whom to compare in CLICKS, FANOUT, REQUESTS and IDLE.")
  List<Contender> contenders = List.of(Contender.values());

  @Option(
      names = "--warm-up",
      paramLabel = "SECONDS",
      description = "The longest load before any timing.")
  int warmUp = 20;

  @Option(names = "--round", paramLabel = "SECONDS", description = "The length of a timed round.")
  int round = 1;

  @Option(names = "--rounds", paramLabel = "N", description = "How many; the median is reported.")
  int rounds = 3;

  @Option(names = "--churn", paramLabel = "SECONDS", description = "How long CHURN goes on.")
  int churn = 60;

  @Option(
      names = "--hub-jvm",
      paramLabel = "FLAG",
      description = "For the hub's JVM, such as -XX:StartFlightRecording=filename=hub.jfr.")
  List<String> hubJvmFlags = List.of();

  @Option(
      names = "--page-profiles",
      paramLabel = "FOLDER",
      description = "Where REDRAW writes a CPU profile of the page for each case.")
  @Nullable Path pageProfiles;

  @Option(
      names = "--other-java",
      paramLabel = "FOLDER",
      description = "The home of the JDK for OTHER_JAVA, which is left out without one.")
  @Nullable Path otherJava;

  @Option(names = "--chromium", paramLabel = "FILE", required = true, hidden = true)
  Path chromium = Path.of("");

  @Option(names = "--help", usageHelp = true, description = "Shows this.")
  boolean help;

  /** Measures, and prints tables as they are done. */
  public static void main(String[] arguments) {
    System.setProperty("org.slf4j.simpleLogger.defaultLogLevel", "warn");
    System.exit(
        new CommandLine(new Bench()).setCaseInsensitiveEnumValuesAllowed(true).execute(arguments));
  }

  @Override
  public Integer call() throws IOException {
    System.out.printf(
        "%s cores, %s %s, Java %s%n",
        Runtime.getRuntime().availableProcessors(),
        System.getProperty("os.name"),
        System.getProperty("os.arch"),
        Runtime.version());
    var trial = new Trial(Duration.ofSeconds(warmUp), Duration.ofSeconds(round), rounds);
    var chart = new Chart();
    var launcher = new Launcher(hubJvmFlags);
    var clicks = new ClickBench(launcher, trial, contenders, chart);
    var relays = new RelayBench(launcher, trial, contenders, chart);
    var redraws = new RedrawBench(launcher, trial, chromium, pageProfiles);
    int status = 0;
    for (Part part : parts) {
      long began = System.nanoTime();
      try {
        measure(part, launcher, clicks, relays, redraws);
      } catch (IOException | RuntimeException e) {
        // A run is long, and its other parts are still of use.
        LoggerFactory.getLogger(Bench.class).error("The part {} failed", part, e);
        status = 1;
      } finally {
        launcher.stopAll();
      }
      System.out.printf(
          "%n%s took %s s.%n", part, Duration.ofNanos(System.nanoTime() - began).toSeconds());
      chart.write(Launcher.TARGET.resolve("performance.svg"));
    }
    return status;
  }

  private void measure(
      Part part, Launcher launcher, ClickBench clicks, RelayBench relays, RedrawBench redraws)
      throws IOException {
    switch (part) {
      case CLICKS -> clicks.clicks();
      case ROWS -> clicks.rows();
      case FANOUT -> relays.fanOut();
      case REQUESTS -> relays.requests();
      case IDLE -> relays.idle();
      case IDLE_VIEWS -> clicks.idleViews(IDLE_TABS);
      case TLS -> clicks.overTls();
      case SPRING -> clicks.inSpringBoot();
      case OTHER_JAVA -> {
        if (otherJava != null) {
          clicks.onOtherJava(otherJava);
        }
      }
      case GROWTH -> relays.growth();
      case CLUSTER -> relays.cluster();
      case BROWSER -> BrowserBench.run(chromium);
      case REDRAW -> redraws.run(List.of(100, 1000));
      case CHURN -> ChurnBench.run(launcher, chromium, Duration.ofSeconds(churn));
    }
  }
}
