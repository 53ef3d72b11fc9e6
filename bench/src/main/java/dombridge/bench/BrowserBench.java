package dombridge.bench;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import dombridge.hub.HubServer;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** The measurements in Chromium. The page times all but the morphs; see page.js. */
final class BrowserBench {
  private static final int CLICKS = 500;
  private static final int MORPHS = 41;

  private BrowserBench() {}

  static void run(Path chromium) throws IOException {
    Path site = writeSite();
    var quiet = Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1");
    try (var playwright = Playwright.create(new Playwright.CreateOptions().setEnv(quiet));
        Browser browser =
            playwright
                .chromium()
                .launch(new BrowserType.LaunchOptions().setExecutablePath(chromium));
        var hub = HubServer.start(c -> c.port(0).site(site).maxRate(0).secret(secret()))) {
      var clicks = new AtomicInteger();
      hub.dom("row").on("do", click -> click.page().text("#out", "" + clicks.incrementAndGet()));
      Page page = browser.newPage();
      page.navigate(hub.uri().toString());
      page.waitForSelector("html[data-dombridge-state=open]");
      System.out.println("\nChromium " + browser.version());
      emits(page);
      clickToPatch(page);
      clicksAmongMany(page);
      morphs(hub);
    }
  }

  private static void emits(Page page) {
    for (int listeners : List.of(1, 3)) {
      Report.values(
          "An emit with three arguments, to " + listeners,
          "ns",
          figures(page.evaluate("timeEmits", listeners)));
    }
  }

  private static void clicksAmongMany(Page page) {
    for (boolean withIds : List.of(true, false)) {
      Map<String, Double> micros = new LinkedHashMap<>();
      for (int rows : List.of(100, 10_000)) {
        var time = (Number) page.evaluate("timeClicks", Map.of("rows", rows, "withIds", withIds));
        micros.put(
            Report.count(rows, "marked elements"), Objects.requireNonNull(time).doubleValue());
      }
      Report.values("Relaying a click, " + (withIds ? "with ids" : "without ids"), "µs", micros);
    }
  }

  private static void morphs(HubServer hub) {
    Map<String, Double> millis = new LinkedHashMap<>();
    for (int rows : List.of(1000, 10_000)) {
      millis.put(Report.count(rows, "rows"), morphMillis(hub, rows));
    }
    Report.values("Morphing keyed rows, from the patch being sent to its answer", "ms", millis);
  }

  private static void clickToPatch(Page page) {
    page.evaluate("watchPatches()");
    for (int i = 1; i <= 2 * CLICKS; i++) {
      page.mouse().click(20, 20);
      page.evaluate("awaitPatch", i);
    }
    Report.values(
        "From a mouse click to its patch", "ms", figures(page.evaluate("patchTimes", CLICKS)));
    // After real input Chromium draws a frame before it reads the socket. This leaves that out.
    page.evaluate("clickByScript", CLICKS);
    Report.values(
        "From a script's click to its patch", "ms", figures(page.evaluate("patchTimes", CLICKS)));
  }

  /** Returns the median time to change every row's text, and move the first row to the end. */
  private static double morphMillis(HubServer hub, int rows) {
    double[] millis = new double[MORPHS];
    for (int round = 0; round < MORPHS; round++) {
      var markup = new StringBuilder();
      for (int row = round; row < round + rows; row++) {
        markup.append("<li id=r").append(row % rows).append('>').append(round).append("</li>");
      }
      var patch = List.of(Map.of("do", "html", "selector", "#rows", "value", markup.toString()));
      long began = System.nanoTime();
      hub.pages().request("eventHub:patch", patch, Void.class).join();
      millis[round] = (System.nanoTime() - began) / 1e6;
    }
    Arrays.sort(millis);
    return millis[MORPHS / 2];
  }

  private static Map<String, Double> figures(@Nullable Object fromPage) {
    Map<String, Double> figures = new LinkedHashMap<>();
    ((Map<?, ?>) Objects.requireNonNull(fromPage))
        .forEach((title, value) -> figures.put(title.toString(), ((Number) value).doubleValue()));
    return figures;
  }

  private static String secret() {
    return UUID.randomUUID().toString();
  }

  private static Path writeSite() throws IOException {
    Path site = Files.createTempDirectory(Launcher.TARGET, "site");
    for (String name : List.of("index.html", "page.js")) {
      try (InputStream file = BrowserBench.class.getResourceAsStream(name)) {
        Files.copy(Objects.requireNonNull(file), site.resolve(name));
      }
    }
    Files.copy(
        Launcher.NODE.resolve("node_modules/eventemitter3/dist/eventemitter3.umd.min.js"),
        site.resolve("eventemitter3.js"));
    return site;
  }
}
