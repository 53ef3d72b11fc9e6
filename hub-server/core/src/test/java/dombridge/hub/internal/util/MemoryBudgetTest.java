package dombridge.hub.internal.util;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.internal.util.MemoryBudget.Pool;
import dombridge.hub.internal.util.MemoryBudget.Use;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MemoryBudgetTest {
  private static final long BYTES = 96_000;

  private final MemoryBudget budget = new MemoryBudget(BYTES);

  @Test
  void thePoolsAddUpToTheBudget() {
    assertThat(Stream.of(Pool.values()).mapToLong(budget::bytes).sum()).isEqualTo(BYTES);
  }

  @Test
  void aUseByItselfGetsItsWholeShare() {
    assertThat(budget.quota(Use.VIEWS).limit()).isEqualTo(BYTES / 4);
    // These may take all of their pools but what is kept for the others.
    assertThat(budget.quota(Use.OUTPUT).limit()).isEqualTo(BYTES * 15 / 64);
    assertThat(budget.quota(Use.CONNECTIONS).limit()).isEqualTo(BYTES * 5 / 12);
    assertThat(budget.quota(Use.STREAMS).limit()).isEqualTo(BYTES * 5 / 12);
  }

  @Test
  void aFullPoolTakesNothingFromAnother() {
    long output = budget.quota(Use.OUTPUT).limit();
    List.of(Use.VIEWS, Use.CONNECTIONS, Use.STREAMS, Use.PAINTS, Use.DRAWING).forEach(this::fill);

    assertThat(budget.quota(Use.OUTPUT).limit()).isEqualTo(output);
  }

  @Test
  void noOtherUseTakesWhatIsKeptForAddressesThatHoldLittle() {
    Quota subscriptions = budget.quota(Use.SUBSCRIPTIONS);
    assertThat(subscriptions.tryAcquire("greedy", subscriptions.limit() * 7 / 8)).isTrue();
    fill(Use.CONNECTIONS);

    assertThat(subscriptions.tryAcquire("greedy", 10)).isFalse();
    assertThat(subscriptions.tryAcquire("other", 10)).isTrue();
  }

  @Test
  void allUsesTogetherFillTheBudgetAndNoMoreInAnyOrder() {
    var random = new Random(1);
    for (int round = 0; round < 100; round++) {
      List<Use> uses = new ArrayList<>(List.of(Use.values()));
      Collections.shuffle(uses, random);
      uses.forEach(this::fill);

      assertThat(budget.used()).as("%s", uses).isEqualTo(BYTES);
      assertThat(uses).noneMatch(use -> budget.quota(use).isExceeded());
      uses.forEach(use -> budget.quota(use).release(budget.quota(use).used()));
    }
  }

  @ParameterizedTest
  @EnumSource
  void theOthersLeaveAUseItsGuaranteeUntilTheyLetGo(Use last) {
    long share = budget.quota(last).limit();
    List<Use> others = Stream.of(Use.values()).filter(use -> use != last).toList();
    others.forEach(this::fill);
    assertThat(budget.quota(last).limit()).isGreaterThanOrEqualTo(budget.bytes(last.pool) / 24);
    assertThat(budget.used(last.pool) + budget.quota(last).limit())
        .isEqualTo(budget.bytes(last.pool));

    others.forEach(use -> budget.quota(use).release(budget.quota(use).used()));
    assertThat(budget.quota(last).limit()).isEqualTo(share);
  }

  private void fill(Use use) {
    Quota quota = budget.quota(use);
    assertThat(quota.tryAcquire(quota.limit())).isTrue();
    assertThat(quota.tryAcquire(1)).isFalse();
  }
}
