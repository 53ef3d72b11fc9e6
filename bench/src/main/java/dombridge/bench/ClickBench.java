package dombridge.bench;

import static dombridge.bench.Contender.DOMBRIDGE;
import static dombridge.bench.Contender.POST;
import static dombridge.bench.apps.TicketRow.ROWS;

import dombridge.bench.Trial.Case;
import dombridge.bench.load.BridgeJsClient;
import dombridge.bench.load.Clicks;
import dombridge.bench.load.Endpoint;
import dombridge.bench.load.FormPostClient;
import dombridge.bench.load.LoadClient;
import dombridge.bench.load.ViewClient;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** The measurements of a click that code in the server's own process answers. */
record ClickBench(Launcher launcher, Trial trial, List<Contender> contenders, Chart chart) {
  private static final int PAGES = 50;

  void clicks() throws IOException {
    List<Running> servers = new ArrayList<>();
    for (Contender contender : contenders.stream().filter(Contender::answersClicks).toList()) {
      servers.add(launcher.application(contender, Jvm.USUAL));
    }
    chart.printAndAdd("A click from 50 busy pages, CPU µs", trial.run(servers, Workload.CLICKS));
    chart.printAndAdd(
        "A click at 1,000 a second, CPU µs",
        trial.withLongRounds().run(servers, Workload.STEADY_CLICKS));
  }

  void rows() throws IOException {
    Running hub = launcher.application(DOMBRIDGE, Jvm.USUAL);
    Running post = launcher.application(POST, Jvm.USUAL);
    chart.printAndAdd(
        "A click that draws 100 rows, CPU µs",
        trial.run(
            List.of(
                new Case("POST, StringBuilder", post, clicks(() -> new FormPostClient("/table"))),
                new Case("POST, JTE", post, clicks(() -> new FormPostClient("/jte-table"))),
                new Case("POST of the one row", post, clicks(() -> new FormPostClient("/row"))),
                new Case(
                    "DOMBridge, html", hub, clicks(() -> new BridgeJsClient("/", "/hub", "table"))),
                new Case("DOMBridge, a view", hub, views(PAGES, ROWS)))));
    Workload longTable = clicks(() -> new FormPostClient("/long-table"), PAGES, 10 * ROWS);
    Workload components = clicks(() -> ViewClient.ofComponents(10 * ROWS), PAGES, 10 * ROWS);
    Report.samples(
        "Growth of views, a click",
        trial.run(
            List.of(
                new Case("50 tabs of 100 rows", hub, views(PAGES, ROWS)),
                new Case("500 tabs of 100 rows", hub, views(10 * PAGES, ROWS)),
                new Case("50 tabs of 1,000 rows", hub, views(PAGES, 10 * ROWS)),
                new Case("50 tabs of 1,000 components", hub, components),
                new Case("POST of 1,000 rows, StringBuilder", post, longTable))));
  }

  void idleViews(int tabs) throws IOException {
    Map<String, Double> kilobytes = new LinkedHashMap<>();
    kilobytes.put(
        Report.count(tabs, "pages with no view"),
        idle(tabs, () -> new BridgeJsClient("/", "/hub", "")));
    kilobytes.put(Report.count(tabs, "views of 1 row"), idle(tabs, () -> new ViewClient(1)));
    kilobytes.put(Report.count(tabs, "views of 100 rows"), idle(tabs, () -> new ViewClient(ROWS)));
    kilobytes.put(
        Report.count(tabs / 10, "views of 1,000 rows"),
        idle(tabs / 10, () -> new ViewClient(10 * ROWS)));
    Report.values("Memory of idle tabs", "KB a tab", kilobytes);
  }

  void overTls() throws IOException {
    besidePost("Over TLS", Jvm.USUAL.withTls(Keystore.create()));
  }

  void inSpringBoot() throws IOException {
    List<Running> servers = List.of(launcher.springWithStarter(), launcher.springAlone());
    compare("In Spring Boot", trial.withLongWarmUp(), servers);
  }

  void onOtherJava(Path home) throws IOException {
    String version = ServerProcess.outputOf(home.resolve("bin/java").toString(), "--version");
    besidePost("On " + version.lines().findFirst().orElseThrow(), Jvm.USUAL.at(home));
  }

  private void besidePost(String setting, Jvm jvm) throws IOException {
    compare(
        setting,
        trial,
        List.of(launcher.application(DOMBRIDGE, jvm), launcher.application(POST, jvm)));
  }

  private static void compare(String setting, Trial trial, List<Running> servers)
      throws IOException {
    Report.samples(setting + ", 50 busy pages", trial.run(servers, Workload.CLICKS));
    Report.samples(
        setting + ", 1,000 clicks a second",
        trial.withLongRounds().run(servers, Workload.STEADY_CLICKS));
  }

  private double idle(int tabs, Supplier<LoadClient> clients) throws IOException {
    // Views may have a quarter of the heap, and each counts as twice its markup.
    Running hub = launcher.application(DOMBRIDGE, Jvm.USUAL.withHeap(2));
    Endpoint server = hub.senders().with(clients);
    return hub.kilobytesEach(tabs, (crowd, count) -> crowd.join(server, count));
  }

  private static Workload views(int tabs, int rows) {
    return clicks(() -> new ViewClient(rows), tabs, rows);
  }

  private static Workload clicks(Supplier<LoadClient> clients) {
    return clicks(clients, PAGES, ROWS);
  }

  private static Workload clicks(Supplier<LoadClient> clients, int pages, int rows) {
    return (crowd, on) -> new Clicks(crowd, on.senders().with(clients), pages, rows);
  }
}
