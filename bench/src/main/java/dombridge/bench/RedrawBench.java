package dombridge.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dombridge.bench.apps.VotingTable.Change;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The time from a click to the changed page, beside htmx. The page takes it; see redraw.js. */
final class RedrawBench {
  // Short turns, since there are many cases. A turn has at least one click.
  private static final int TURNS_IN_ROUND = 4;
  private static final int ROUND_TO_TURN = 20;

  /** A way to change the page. */
  private enum Technique {
    VIEW("a view"),
    PLAIN("a listener's least update"),
    HTML("a listener's `html` of the table"),
    ROW("htmx, the rows alone"),
    MORPH("htmx, the table morphed");

    final String title;

    Technique(String title) {
      this.title = title;
    }

    String page(int size) {
      return name().toLowerCase(Locale.ROOT) + "-" + size;
    }

    boolean isHtmx() {
      return this == ROW || this == MORPH;
    }
  }

  private record Case(
      Technique technique, DevTools.Window window, Change change, List<Double> millis) {
    List<Double> click(Duration length) {
      List<Double> times = new ArrayList<>();
      window
          .evaluate("timeChanges('" + change + "', " + length.toMillis() + ")")
          .forEach(time -> times.add(time.asDouble()));
      return times;
    }

    double median() {
      return millis.stream().sorted().toList().get(millis.size() / 2);
    }
  }

  private final Launcher launcher;
  private final Trial trial;
  private final Path chromium;
  private final @Nullable Path profiles;

  /** With a folder for {@code profiles}, DOMBridge's cases run one more round, profiled. */
  RedrawBench(Launcher launcher, Trial trial, Path chromium, @Nullable Path profiles) {
    this.launcher = launcher;
    this.trial = trial;
    this.chromium = chromium;
    this.profiles = profiles;
  }

  void run(List<Integer> sizes) throws IOException {
    int hub = launcher.votingHub(sizes);
    int htmx = launcher.votingHtmx(sizes);
    Map<String, Map<String, Double>> medians = new LinkedHashMap<>();
    try (var browser = new DevTools(chromium)) {
      System.out.println("\nChromium " + browser.version());
      for (int size : sizes) {
        List<Case> cases = new ArrayList<>();
        for (Technique technique : Technique.values()) {
          cases.addAll(open(browser, technique.isHtmx() ? htmx : hub, technique, size));
        }
        cases.sort(Comparator.comparing(Case::change));
        measure(cases, trial.warmUp().dividedBy(sizes.size()));
        for (Case each : cases) {
          String title = Report.count(size, "rows, " + each.change.title);
          medians
              .computeIfAbsent(title, unused -> new HashMap<>())
              .put(each.technique.title, each.median());
        }
        if (profiles != null) {
          profile(cases, size, Files.createDirectories(profiles));
        }
      }
    }
    Report.table(
        "From a click to the changed page, with layout off: the median in ms",
        Stream.of(Technique.values()).map(each -> each.title).toList(),
        medians);
  }

  private static List<Case> open(DevTools browser, int port, Technique technique, int size)
      throws IOException {
    DevTools.Window window =
        browser.open("http://127.0.0.1:" + port + "/" + technique.page(size) + ".html");
    try (InputStream script = RedrawBench.class.getResourceAsStream("redraw.js")) {
      window.evaluate(new String(Objects.requireNonNull(script).readAllBytes(), UTF_8));
    }
    window.evaluate("prepare(" + size + ")");
    return Stream.of(Change.values())
        .filter(change -> technique != Technique.ROW || change != Change.ALL)
        .map(change -> new Case(technique, window, change, new ArrayList<>()))
        .toList();
  }

  private void measure(List<Case> cases, Duration warmUp) {
    Duration turn = trial.round().dividedBy(ROUND_TO_TURN);
    long warm = System.nanoTime() + warmUp.toNanos();
    while (System.nanoTime() - warm < 0) {
      cases.forEach(each -> each.click(turn));
    }
    for (int i = 0; i < trial.rounds() * TURNS_IN_ROUND; i++) {
      cases.forEach(each -> each.millis.addAll(each.click(turn)));
    }
  }

  private void profile(List<Case> cases, int size, Path folder) throws IOException {
    for (Case each : cases) {
      if (!each.technique.isHtmx()) {
        String name = each.technique.page(size) + "-" + each.change.name().toLowerCase(Locale.ROOT);
        each.window.profile(folder.resolve(name + ".cpuprofile"), () -> each.click(trial.round()));
      }
    }
  }
}
