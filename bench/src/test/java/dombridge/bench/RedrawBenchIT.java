package dombridge.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.bench.apps.VotingTable.Change;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class RedrawBenchIT {
  @RegisterExtension final BriefRun run = new BriefRun();

  @Test
  void eachChangeIsTimedInEachWayAndProfiled(@TempDir Path profiles)
      throws IOException, InterruptedException {
    BriefRun.installNpmPackages();

    run.redrawBench(profiles).run(List.of(100));

    for (Change change : Change.values()) {
      assertThat(run.figuresOf("100 rows, " + change.title))
          .hasSize(change == Change.ALL ? 4 : 5)
          .allMatch(millis -> millis > 0);
    }
    assertThat(profiles.resolve("view-100-all.cpuprofile")).content().contains("/bridge.js");
  }

  @Test
  void componentsThatComeAndGoLeaveNoNodesInThePage() throws IOException {
    run.churn();

    List<Double> early = run.figuresOf("1 of 5");
    List<Double> late = run.figuresOf("5 of 5");
    assertThat(late.get(0)).isGreaterThan(early.get(0));
    // At least four cards lie between, and one that leaks is 38 nodes.
    assertThat(late.get(3)).isLessThan(early.get(3) + 100);
  }
}
