package dombridge.hub.websocket;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.runtime.Budget;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class IntakeTest {
  private final Budget budget = new Budget(200);
  private final Intake intake = new Intake(budget, 60);
  private final List<String> log = new ArrayList<>();

  @Test
  void theOldestUnfinishedMessageGivesWayEvenIfItIsStillGrowing() {
    Intake.Reader oldest = () -> log.add("oldest");
    Intake.Reader newest = () -> log.add("newest");
    intake.hold(oldest, 30);
    intake.hold(newest, 30);
    intake.hold(oldest, 60);
    assertThat(log).isEmpty();

    intake.hold(newest, 60);

    assertThat(log).containsExactly("oldest");
    intake.release(oldest);
    assertThat(budget.used()).isEqualTo(60);
  }

  @Test
  void oneMessageOfTheLargestSizeAlwaysFits() {
    new Intake(budget, 1000).hold(() -> log.add("shed"), 1000);

    assertThat(log).isEmpty();
  }

  @Test
  void readersPauseUntilTheLoopHasCaughtUp() {
    intake.enqueued(150);
    intake.whenNotBusy(() -> log.add("read on"));
    intake.dequeued(49);
    assertThat(log).isEmpty();

    intake.dequeued(1);

    assertThat(log).containsExactly("read on");
  }

  @Test
  void itIsSwampedAtFourTimesWhatPausesReaders() {
    intake.enqueued(400);
    assertThat(intake.isSwamped()).isFalse();

    intake.enqueued(1);

    assertThat(intake.isSwamped()).isTrue();
  }
}
