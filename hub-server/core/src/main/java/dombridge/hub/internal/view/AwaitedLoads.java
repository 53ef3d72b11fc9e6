package dombridge.hub.internal.view;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;

/**
 * The first loads of a view that is made again while a click waits in its page. The click's element
 * may be drawn only with a loaded value, so the view waits for those before it opens. Thread-safe.
 */
final class AwaitedLoads {
  // Well within the time that the page's request to open the view may take.
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(5);

  private final List<DefaultLoading<?>> started = new ArrayList<>(0);
  private boolean isWanted;

  AwaitedLoads(boolean isWanted) {
    this.isWanted = isWanted;
  }

  synchronized void add(DefaultLoading<?> loading) {
    if (isWanted) {
      started.add(loading);
    }
  }

  /** Draws, and again after each round of loads, since a value may bring components that load. */
  void drawLoaded(Callable<?> render) throws Exception {
    long deadline = System.nanoTime() + LONGEST_WAIT.toNanos();
    List<DefaultLoading<?>> round;
    do {
      render.call();
      round = nextRound(deadline);
      for (DefaultLoading<?> loading : round) {
        loading.await(deadline);
      }
    } while (!round.isEmpty());
  }

  private synchronized List<DefaultLoading<?>> nextRound(long deadline) {
    isWanted = !started.isEmpty() && deadline - System.nanoTime() > 0;
    List<DefaultLoading<?>> round = isWanted ? List.copyOf(started) : List.of();
    started.clear();
    return round;
  }
}
