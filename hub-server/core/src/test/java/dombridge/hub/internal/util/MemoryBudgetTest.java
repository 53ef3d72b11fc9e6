package dombridge.hub.internal.util;

import static org.assertj.core.api.Assertions.assertThat;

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
  void aUseByItselfGetsItsWholeShare() {
    assertThat(budget.quota(Use.OUTPUT).limit()).isEqualTo(BYTES / 4);
    assertThat(budget.quota(Use.CONNECTIONS).limit()).isEqualTo(BYTES * 5 / 12);
    assertThat(budget.quota(Use.VIEWS).limit()).isEqualTo(BYTES / 4);
    // The largest share is cut a little by the quarters that are kept for the others.
    assertThat(budget.quota(Use.STREAMS).limit()).isBetween(BYTES * 49 / 100, BYTES / 2);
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
  void theOthersLeaveAUseAQuarterOfItsShareUntilTheyLetGo(Use last) {
    long share = budget.quota(last).limit();
    List<Use> others = Stream.of(Use.values()).filter(use -> use != last).toList();
    others.forEach(this::fill);
    assertThat(budget.quota(last).limit()).isBetween(share / 4, share * 26 / 100);

    others.forEach(use -> budget.quota(use).release(budget.quota(use).used()));
    assertThat(budget.quota(last).limit()).isEqualTo(share);
  }

  private void fill(Use use) {
    Quota quota = budget.quota(use);
    assertThat(quota.tryAcquire(quota.limit())).isTrue();
    assertThat(quota.tryAcquire(1)).isFalse();
  }
}
