package dombridge.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class TableBenchIT {
  @RegisterExtension final BriefRun run = new BriefRun();
  private final ClickBench bench = run.clickBench();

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
                "50 tabs of 1,000 rows",
                "50 tabs of 1,000 components"))
        .allSatisfy(row -> assertThat(run.bytesOf(row)).hasSize(1).allMatch(bytes -> bytes > 0));
  }

  @Test
  void anIdleViewIsWeighedWithItsMarkup() throws IOException {
    bench.idleViews(100);

    assertThat(run.kilobytesOf("100 views of 100 rows")).isGreaterThan(20);
    assertThat(
            Stream.of("100 pages with no view", "100 views of 100 rows", "10 views of 1,000 rows")
                .map(run::kilobytesOf))
        .isSorted();
    assertThat(run.kilobytesOf("100 views of 1 row"))
        .isLessThan(run.kilobytesOf("100 views of 100 rows"));
  }
}
