package dombridge.hub.internal.util;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class WorkerPoolTest {
  @Test
  void workOfOneAddressThatHangsLeavesThreadsForAnother() {
    var release = new CompletableFuture<Void>();
    var started = new AtomicInteger();
    var other = new CompletableFuture<Void>();
    try {
      for (int i = 0; i < 2600; i++) {
        WorkerPool.execute(
            "greedy",
            () -> {
              started.incrementAndGet();
              release.join();
            });
      }
      WorkerPool.execute("other", () -> other.complete(null));

      assertThat(other).succeedsWithin(Duration.ofSeconds(30));
    } finally {
      release.complete(null);
    }
    await().until(() -> started.get() == 2600);
  }
}
