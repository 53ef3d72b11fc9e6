package dombridge.demo;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.Task;
import dombridge.hub.testing.TestHub;
import dombridge.hub.testing.TestPage;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class JobsTest {
  private final TestHub test = TestHub.start();
  private final TestPage watcher = test.openPage().at("/progress");

  @BeforeEach
  void watch() {
    Modules.install(test.hub(), new Passwords(1), Duration.ZERO);
    watcher.domReady();
  }

  @AfterEach
  void close() {
    test.close();
  }

  @Test
  void aClickRunsATaskThatOthersSeeToItsEnd() {
    test.openPage().click("start");

    assertThat(barsOnceTheyShow("Working, 50%")).contains("Job 1", "Java");
    assertThat(barsOnceTheyShow("Done, 100%")).containsOnlyOnce("<progress");
  }

  @Test
  void onlyTheNewestJobsAreKeptWithShortStatusesAndNoIds() {
    for (int i = 0; i < 6; i++) {
      test.hub().startTask("job:progress", null);
    }
    Task last = test.hub().startTask("job:progress", null);
    last.update("x".repeat(60), 42, null);

    assertThat(barsOnceTheyShow("42%"))
        .contains("Job 3", "Job 7", ">" + "x".repeat(40) + ",")
        .doesNotContain("Job 2", last.id());
  }

  private String barsOnceTheyShow(String text) {
    return (String) watcher.awaitPatch(patch -> ((String) patch.value()).contains(text)).value();
  }
}
