package dombridge.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.bench.load.Endpoint;
import dombridge.bench.load.ViewClient;
import java.io.IOException;
import java.util.List;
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
                "50 tabs of 1,000 rows"))
        .allSatisfy(row -> assertThat(run.bytesOf(row)).hasSize(1).allMatch(bytes -> bytes > 0));
  }

  @Test
  void anIdleViewIsWeighedWithItsMarkup() throws IOException {
    Running hub = run.launcher.application(Contender.DOMBRIDGE, Jvm.USUAL);
    Endpoint views = hub.senders().with(() -> new ViewClient(100));

    assertThat(hub.kilobytesEach(100, (crowd, count) -> crowd.join(views, count)))
        .isGreaterThan(20);
  }
}
