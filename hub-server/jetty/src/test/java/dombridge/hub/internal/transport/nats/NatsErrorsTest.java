package dombridge.hub.internal.transport.nats;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.internal.routing.ClusterStatus;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NatsErrorsTest {
  private final AtomicLong now = new AtomicLong();
  private final NatsErrors errors = new NatsErrors(now::get);
  private final List<String> log = new ArrayList<>();

  @Test
  void aRepeatedErrorIsCountedAndLoggedOnceAMinute() {
    errors.report("down");
    errors.logTo(log::add);
    now.set(59_000);
    errors.report("down");
    now.set(60_000);
    errors.report("down");
    now.set(65_000);

    assertThat(log).containsExactly("down", "down (3 times so far)");
    assertThat(errors.recent()).containsExactly(new ClusterStatus.RecentError("down", 3, 5));
  }

  @Test
  void manyDifferentErrorsFloodNeitherTheLogNorTheStatus() {
    errors.logTo(log::add);

    IntStream.range(0, 1000).forEach(n -> errors.report("error " + n));

    assertThat(log).hasSize(21).last().asString().contains("/status");
    assertThat(errors.recent()).hasSize(50).last().asString().contains("error 999");
    now.set(60_000);
    errors.report("error 999");
    assertThat(log).last().asString().contains("error 999");
  }

  @Test
  void loginsAndLineBreaksAreRemoved() {
    errors.raise(this, "at [nats://ada:hunter2@a:1, tls://token@b:2]\nforged");

    assertThat(errors.problems()).containsExactly("at [nats://a:1, tls://b:2]?forged");
    errors.resolve(this);
    assertThat(errors.problems()).isEmpty();
  }
}
