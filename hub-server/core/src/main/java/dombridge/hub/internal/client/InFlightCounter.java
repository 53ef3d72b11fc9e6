package dombridge.hub.internal.client;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Counts the events that a module has received and not finished with. Thread-safe. */
final class InFlightCounter {
  private final AtomicInteger unfinished = new AtomicInteger();
  private final AtomicReference<@Nullable CompletableFuture<Void>> awaited =
      new AtomicReference<>();

  void begin() {
    unfinished.incrementAndGet();
  }

  void end() {
    if (unfinished.decrementAndGet() == 0 && awaited.get() != null) {
      CompletableFuture<Void> idle = awaited.getAndSet(null);
      if (idle != null) {
        idle.complete(null);
      }
    }
  }

  /** Completes the first time, from now on, that nothing is unfinished. */
  CompletableFuture<Void> whenIdle() {
    var own = new CompletableFuture<Void>();
    begin();
    CompletableFuture<Void> earlier = awaited.compareAndExchange(null, own);
    end();
    return earlier == null ? own : earlier;
  }
}
