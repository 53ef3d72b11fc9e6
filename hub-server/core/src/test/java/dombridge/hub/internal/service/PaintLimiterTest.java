package dombridge.hub.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.internal.connection.FakeLoop;
import dombridge.hub.internal.routing.Failure;
import dombridge.hub.internal.service.ViewBroker.PaintListener;
import dombridge.hub.internal.util.MemoryBudget;
import dombridge.hub.internal.util.Quota;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** First paints of 470 KB, in a budget of 128 MiB. */
class PaintLimiterTest {
  private static final String LARGE = "x".repeat(470_000);

  private final FakeLoop loop = new FakeLoop();
  private final MemoryBudget budget = new MemoryBudget(128 << 20);
  private final Quota memory = budget.quota(MemoryBudget.Use.PAINTS);
  private final PaintLimiter limiter = new PaintLimiter(loop, budget, 512 << 10, code -> {});

  private final class Get implements PaintListener {
    PaintListener module;
    Runnable read;
    String outcome = "none";

    Get(String ip, String route, boolean hangs) {
      limiter.admit(
          ip,
          route,
          this,
          admitted -> {
            module = admitted;
            if (!hangs) {
              admitted.painted(LARGE, "");
            }
          });
      loop.advance(0);
    }

    @Override
    public void painted(String markup, String token) {
      outcome = "painted";
    }

    @Override
    public void redirected(String url) {
      outcome = "redirected";
    }

    @Override
    public void failed(Failure failure) {
      outcome = failure.code();
    }

    @Override
    public void whenSent(Runnable task) {
      read = task;
    }
  }

  private List<Get> get(int count, boolean hangs) {
    return Stream.generate(() -> new Get("greedy", "/", hangs)).limit(count).toList();
  }

  @Test
  void thoseThatAreNotReadStayCountedAndHoldUpOnlyTheirOwnAddress() {
    List<Get> unread = get(250, false);
    List<Get> painted = unread.stream().filter(get -> get.read != null).toList();

    assertThat(memory.used()).isEqualTo(painted.size() * 470_000L).isBetween(4L << 20, 7L << 20);
    assertThat(new Get("other", "/", false).outcome).isEqualTo("painted");

    loop.advance(10_000);
    assertThat(unread.subList(painted.size(), 250))
        .allMatch(get -> get.outcome.equals("OVERLOADED"));
    painted.forEach(get -> get.read.run());
    loop.advance(0);
    assertThat(memory.usedBy("greedy")).isZero();
  }

  @Test
  void aFewAreMadeAtOnceAndEachThatEndsAdmitsTheNext() {
    List<Get> all = get(300, true);
    assertThat(all).filteredOn(get -> get.module != null).hasSize(3);

    for (Get get : all) {
      get.module.painted(LARGE, "");
      get.read.run();
      loop.advance(0);
    }

    assertThat(all).allMatch(get -> get.outcome.equals("painted"));
    assertThat(memory.used()).isZero();
  }

  @Test
  void aRouteThatHangsDelaysAnotherAtItsAddressByASecond() {
    List<Get> hung = get(2600, true);
    assertThat(hung).filteredOn(get -> get.outcome.equals("none")).hasSize(896);

    var otherRoute = new Get("greedy", "/other", false);
    loop.advance(PaintLimiter.ESTIMATE_MILLIS);

    assertThat(otherRoute.outcome).isEqualTo("painted");
  }

  @Test
  void slowOnesThatAllEndAtOnceAreDroppedRatherThanKeptUnread() {
    List<Get> slow = get(27, true);
    loop.advance(9500);

    slow.forEach(get -> get.module.painted(LARGE, ""));

    assertThat(slow).extracting(get -> get.outcome).contains("painted", "OVERLOADED");
    assertThat(memory.isExceeded()).isFalse();
  }
}
