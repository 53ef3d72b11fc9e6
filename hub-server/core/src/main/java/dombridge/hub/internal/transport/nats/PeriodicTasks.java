package dombridge.hub.internal.transport.nats;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dombridge.hub.internal.util.WorkerPool;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * Repeats calls to NATS, and reports their failures. Each has a thread, so that one that waits for
 * a timeout delays no heartbeat. A purpose completes the sentence "Cannot ...".
 */
final class PeriodicTasks {
  private static final int FIRST_PAUSE_MILLIS = 1000;
  private static final int LONGEST_PAUSE_MILLIS = 10 * 60 * 1000;

  private final ExecutorService threads =
      Executors.newCachedThreadPool(WorkerPool.daemons("dombridge-nats"));
  private final NatsErrors errors;

  PeriodicTasks(NatsErrors errors) {
    this.errors = errors;
  }

  /** Repeats a call that the hub depends on: its failure is a problem until it works again. */
  void repeat(int pauseMillis, String purpose, NatsCall call) {
    start(
        () -> {
          while (!threads.isShutdown()) {
            MILLISECONDS.sleep(pauseMillis);
            String failure = NatsCall.failureOf(call);
            if (failure == null) {
              errors.resolve(call);
            } else {
              errors.raise(call, "Cannot " + purpose + ": " + failure);
            }
          }
          return null;
        });
  }

  /** Tries a call that the hub can do without, ever more rarely, until it has worked. */
  void keepTrying(String purpose, NatsCall call) {
    start(
        () -> {
          int pause = FIRST_PAUSE_MILLIS;
          String failure;
          while (!threads.isShutdown() && (failure = NatsCall.failureOf(call)) != null) {
            errors.report("Cannot " + purpose + ": " + failure);
            MILLISECONDS.sleep(pause);
            pause = Math.min(2 * pause, LONGEST_PAUSE_MILLIS);
          }
          return null;
        });
  }

  void close() {
    threads.shutdownNow();
  }

  // All that can escape a task is the interrupt of close().
  private void start(Callable<?> task) {
    var unused = threads.submit(task);
  }
}
