package dombridge.hub.internal.util;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import org.junit.jupiter.api.Test;

class WorkerPoolTest {
  @Test
  void endingIdleThreadsWaitsForOneThatHasLeftItsPoolButNotYetEnded() throws Exception {
    ThreadFactory slowToEnd =
        worker ->
            new Thread(
                () -> {
                  worker.run();
                  new CompletableFuture<Void>().completeOnTimeout(null, 50, MILLISECONDS).join();
                });
    var pool = new ThreadPoolExecutor(0, 1, 1, MINUTES, new SynchronousQueue<>(), slowToEnd);
    Thread worker = WorkerPool.shared(pool).submit(Thread::currentThread).get();

    WorkerPool.endIdleThreads();

    assertThat(worker.isAlive()).isFalse();
    assertThat(pool.getKeepAliveTime(MINUTES)).isEqualTo(1);
    assertThat(pool.submit(() -> "usable").get()).isEqualTo("usable");
    pool.shutdown();
  }
}
