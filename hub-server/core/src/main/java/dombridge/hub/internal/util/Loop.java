package dombridge.hub.internal.util;

import dombridge.wire.Clock;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.slf4j.LoggerFactory;

/**
 * Runs the tasks that own a hub's or a client's state one at a time, so that none of it needs a
 * lock. Tasks must not block. {@link #schedule} and {@link #soon} may be called only from the loop
 * itself.
 */
public interface Loop extends Clock, Executor {
  /** Tells whether the caller is running the loop's tasks. */
  boolean isCurrent();

  /**
   * Tells whether the loop has died of an error, and will run no more tasks. Any thread may ask.
   */
  default boolean hasFailed() {
    return false;
  }

  /**
   * Runs brief work whose tasks need not wake an idle loop, because {@link #runWaitingTasks} or an
   * ordinary task is about to follow. If neither does, they run some milliseconds late.
   */
  default void deferWakeUp(Runnable work) {
    work.run();
  }

  /**
   * Runs an idle loop on the calling thread, which costs less than waking another. The caller must
   * hold no lock, and gets its thread back after a few passes.
   */
  default void runWaitingTasks() {}

  /** Reads loop state from another thread. Never completes if the loop has stopped. */
  default <T> CompletableFuture<T> ask(Supplier<T> question) {
    return begin(() -> CompletableFuture.completedFuture(question.get()));
  }

  /** Starts something on the loop from another thread, and completes when that does. */
  default <T> CompletableFuture<T> begin(Supplier<CompletableFuture<T>> step) {
    return CompletableFuture.completedFuture(step)
        .thenComposeAsync(
            start -> {
              try {
                return start.get();
              } catch (RuntimeException bug) {
                // Callers that wait only so long never look at the cause.
                LoggerFactory.getLogger(Loop.class).error("A task on the event loop failed", bug);
                throw bug;
              }
            },
            this);
  }
}
