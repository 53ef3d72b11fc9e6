package dombridge.hub.internal.client;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.internal.util.Loop;
import dombridge.hub.internal.util.WorkerPool;
import java.time.Duration;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.junit.jupiter.api.Test;

class LoopHandOffTest {
  @Test
  void anAnswerGoesOutWhileTheListenersAfterItBlock() {
    var loop = new LoopWithNoThread();
    var handOff = new LoopHandOff(loop, true);
    for (int burst = 0; burst < 20; burst++) {
      var unblocked = new CompletableFuture<Void>();
      var answered = new CompletableFuture<Void>();
      WorkerPool.executor()
          .execute(
              () -> {
                for (int i = 0; i < 10; i++) {
                  WorkerPool.executor().execute(unblocked::join);
                }
                handOff.finish(() -> loop.execute(() -> answered.complete(null)));
              });
      try {
        assertThat(answered).succeedsWithin(Duration.ofSeconds(20));
      } finally {
        unblocked.complete(null);
      }
    }
  }

  /** The real loop would run a forgotten task a little later, and so hide the fault. */
  private static final class LoopWithNoThread implements Loop {
    private final Queue<Runnable> deferred = new ConcurrentLinkedQueue<>();
    private volatile boolean deferring;

    @Override
    public void execute(Runnable task) {
      if (deferring) {
        deferred.add(task);
      } else {
        task.run();
      }
    }

    @Override
    public void deferWakeUp(Runnable work) {
      deferring = true;
      work.run();
      deferring = false;
    }

    @Override
    public void runWaitingTasks() {
      for (Runnable task; (task = deferred.poll()) != null; ) {
        task.run();
      }
    }

    @Override
    public boolean isCurrent() {
      return false;
    }

    @Override
    public long now() {
      return 0;
    }

    @Override
    public Runnable schedule(int delayMillis, Runnable task) {
      throw new UnsupportedOperationException();
    }

    @Override
    public void soon(Runnable task) {
      throw new UnsupportedOperationException();
    }
  }
}
