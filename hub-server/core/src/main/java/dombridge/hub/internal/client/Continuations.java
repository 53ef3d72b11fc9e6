package dombridge.hub.internal.client;

import java.util.concurrent.atomic.AtomicInteger;

/** Counts the steps that an event's listeners have left to other threads. Thread-safe. */
final class Continuations {
  // The listeners themselves are the first.
  private final AtomicInteger unfinished = new AtomicInteger(1);
  private volatile Runnable afterLast = () -> {};

  void begin() {
    unfinished.incrementAndGet();
  }

  void end() {
    if (unfinished.decrementAndGet() == 0) {
      afterLast.run();
    }
  }

  /**
   * Notes that the listeners have returned, and tells whether all is done. If not, {@code later}
   * runs after the last step, on its thread.
   */
  boolean endListeners(Runnable later) {
    afterLast = later;
    return unfinished.decrementAndGet() == 0;
  }
}
