package dombridge.hub.internal.client;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;

/** Counts the events that a module has received and not finished with. Thread-safe. */
final class InFlightCounter {
  private final AtomicInteger unfinished = new AtomicInteger();
  private final CompletableFuture<Void> idle = new CompletableFuture<>();
  private volatile boolean awaited;

  void begin() {
    unfinished.incrementAndGet();
  }

  void end() {
    if (unfinished.decrementAndGet() == 0 && awaited) {
      idle.complete(null);
    }
  }

  /** Completes the first time, from now on, that nothing is unfinished. */
  CompletableFuture<Void> whenIdle() {
    begin();
    awaited = true;
    end();
    return idle;
  }
}
