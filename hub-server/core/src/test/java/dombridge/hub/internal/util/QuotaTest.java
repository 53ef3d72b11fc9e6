package dombridge.hub.internal.util;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;

/** The rule of fairness between addresses, for work that is refused and for work that waits. */
class QuotaTest {
  private final Quota quota = new Quota(8000);
  private final FairQueue queue = new FairQueue(quota);
  private final List<String> started = new ArrayList<>();

  private long fill(String ip) {
    while (quota.tryAcquire(ip, 1)) {
      assertThat(quota.isExceeded()).isFalse();
    }
    return quota.usedBy(ip);
  }

  private BooleanSupplier submit(String ip, String name, long size) {
    return queue.submit(ip, ip, () -> size, taken -> started.add(name));
  }

  @Test
  void oneAddressGetsSevenEighthsAndTwentyMoreLeaveRoomForAnother() {
    assertThat(fill("office")).isEqualTo(7000);
    assertThat(fill("second")).isEqualTo(200);
    for (int i = 0; i < 20; i++) {
      fill("greedy " + i);
    }

    assertThat(quota.tryAcquire("another", 1)).isTrue();
  }

  @Test
  void anAddressThatHoldsNothingGetsOneItemLargerThanTheReserve() {
    fill("greedy");

    assertThat(quota.tryAcquire("other", 2000)).isTrue();
    assertThat(quota.tryAcquire("third", 1)).isFalse();
    quota.release("other", 2000);
    assertThat(quota.tryAcquire("third", 1)).isTrue();
  }

  @Test
  void waitingWorkStartsInOrderAndAddressesTakeTurns() {
    submit("a", "a1", 8000);
    submit("a", "a2", 8000);
    submit("a", "a3", 8000);
    submit("b", "b1", 8000);
    assertThat(started).containsExactly("a1");

    List.of("a", "a", "b").forEach(ip -> queue.release(ip, 8000));

    assertThat(started).containsExactly("a1", "a2", "b1", "a3");
  }

  @Test
  void anotherAddressDoesNotWaitBehindOneThatHoldsMost() {
    submit("a", "a1", 7000);
    submit("a", "a2", 1);
    submit("b", "b1", 500);

    assertThat(started).containsExactly("a1", "b1");
  }

  @Test
  void onlyWorkThatWaitsCanBeWithdrawn() {
    assertThat(submit("a", "first", 8000).getAsBoolean()).isFalse();
    assertThat(submit("a", "second", 1).getAsBoolean()).isTrue();
    queue.release("a", 8000);

    assertThat(started).containsExactly("first");
    assertThat(quota.used()).isZero();
  }

  @Test
  void aCallIsCountedWhileItRunsAndAtMostAsTheWholeQuota() {
    assertThat(queue.call("a", 1_000_000, quota::used)).isEqualTo(8000);
    assertThat(quota.used()).isZero();
  }
}
