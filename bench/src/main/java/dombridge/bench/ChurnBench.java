package dombridge.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What the hub and the page hold while components come and go. A leak shows as growth. */
final class ChurnBench {
  private static final int SAMPLES = 5;
  // Well within the time that one call to the browser may take.
  private static final int STEP_MILLIS = 10_000;
  private static final List<String> COLUMNS =
      List.of("components ended", "hub's heap, KB", "page's heap, KB", "DOM nodes", "listeners");

  /** Types into the first card and submits it, again and again. Returns how often. */
  private static final String CHURN =
      """
      (async () => {
        let count = 0;
        for (const end = performance.now() + %d; !count || performance.now() < end; count++) {
          const form = document.forms[0];
          const redrawn = () =>
            new Promise((done) => document.addEventListener("dombridge:updated", done, { once: true }));
          form.draft.focus();
          // Not typed, since the browser's history for Undo holds the last 1,000 fields.
          form.draft.value = "text";
          form.draft.dispatchEvent(new InputEvent("input", { bubbles: true }));
          form.requestSubmit();
          while (form.isConnected) await redrawn();
        }
        return count;
      })()""";

  private ChurnBench() {}

  static void run(Launcher launcher, Path chromium, Duration length) throws IOException {
    ServerProcess hub = launcher.churningHub();
    Map<String, Map<String, Double>> rows = new LinkedHashMap<>();
    try (var browser = new DevTools(chromium)) {
      DevTools.Window page = browser.open("http://127.0.0.1:" + hub.port + "/");
      double ended = 0;
      for (int i = 1; i <= SAMPLES; i++) {
        for (long left = length.toMillis() / SAMPLES; left > 0; left -= STEP_MILLIS) {
          // Each card has another component within it.
          ended += 2 * page.evaluate(CHURN.formatted(Math.min(left, STEP_MILLIS))).asDouble();
        }
        List<Long> held = page.memory();
        double[] figures = {
          ended, hub.memoryBytes() / 1e3, held.get(0) / 1e3, held.get(1), held.get(2)
        };
        Map<String, Double> row = new LinkedHashMap<>();
        COLUMNS.forEach(column -> row.put(column, figures[row.size()]));
        rows.put(i + " of " + SAMPLES, row);
      }
    }
    Report.table("Components come and go for " + length.toSeconds() + " s", COLUMNS, rows);
  }
}
