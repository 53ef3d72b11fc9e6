package dombridge.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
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
  enum Part {
    BURST,
    PACED,
    REQUESTS,
    IDLE,
    CONNECTIONS,
    SUBSCRIPTIONS,
    CLUSTER,
    BROWSER
  }

  @Parameters(paramLabel = "PART", description = "What to measure.")
  List<Part> parts = List.of(Part.values());

  @Option(names = "--servers", split = ",", paramLabel = "NAME", description = "Whom to compare.")
  List<Contender> contenders = List.of(Contender.values());

  @Option(names = "--warm-up", paramLabel = "SECONDS", description = "Load before any timing.")
  int warmUp = 10;

  @Option(names = "--round", paramLabel = "SECONDS", description = "The length of a timed round.")
  int round = 3;

  @Option(names = "--rounds", paramLabel = "N", description = "How many; the median is reported.")
  int rounds = 3;

  @Option(
      names = "--hub-jvm",
      paramLabel = "FLAG",
      description = "For the hub's JVM, such as -XX:StartFlightRecording=filename=hub.jfr.")
  List<String> hubJvmFlags = List.of();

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
    var servers = new ServerBench(new Launcher(hubJvmFlags), trial, contenders, chart);
    for (Part part : parts) {
      switch (part) {
        case BURST -> servers.burst();
        case PACED -> servers.paced();
        case REQUESTS -> servers.requests();
        case IDLE -> servers.idle();
        case CONNECTIONS -> servers.connections();
        case SUBSCRIPTIONS -> servers.subscriptions();
        case CLUSTER -> servers.cluster();
        case BROWSER -> BrowserBench.run(chromium);
      }
    }
    chart.write(Launcher.TARGET.resolve("performance.svg"));
    return 0;
  }
}
