package dombridge.hub.internal.transport.nats;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dombridge.hub.internal.util.WorkerPool;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ScheduledThreadPoolExecutor;

/**
 * Runs calls to the store off the loop, each until it has worked or a newer one with the same key
 * has replaced it. One that keeps failing holds up no other. Thread-safe.
 */
final class RetryingExecutor {
  private static final int FIRST_PAUSE_MILLIS = 150;
  private static final int LONGEST_PAUSE_MILLIS = 5000;
  private static final int CLOSING_MILLIS = 300;

  private record Job(String purpose, NatsCall call) {}

  private final ScheduledThreadPoolExecutor thread =
      new ScheduledThreadPoolExecutor(1, WorkerPool.daemons("dombridge-store"));
  private final NatsErrors errors;
  private final Map<String, Job> pending = new HashMap<>();
  private final Set<String> failing = new HashSet<>();

  RetryingExecutor(NatsErrors errors) {
    this.errors = errors;
    thread.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
  }

  /** Adds a call. Its purpose completes the sentence "Cannot ...". */
  synchronized void submit(String key, String purpose, NatsCall call) {
    if (pending.put(key, new Job(purpose, call)) == null) {
      schedule(key, 0);
    }
  }

  synchronized boolean isPending(String key) {
    return pending.containsKey(key);
  }

  /** Gives what is waiting a moment to be written. */
  void close() {
    synchronized (this) {
      thread.shutdown();
    }
    try {
      if (!thread.awaitTermination(CLOSING_MILLIS, MILLISECONDS)) {
        thread.shutdownNow();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    synchronized (this) {
      pending.values().stream()
          .map(Job::purpose)
          .distinct()
          .forEach(purpose -> errors.report("The hub stopped before it could " + purpose + "."));
    }
  }

  private void schedule(String key, int pauseMillis) {
    if (!thread.isShutdown()) {
      var unused = thread.schedule(() -> run(key, pauseMillis), pauseMillis, MILLISECONDS);
    }
  }

  private void run(String key, int pausedMillis) {
    Job job;
    synchronized (this) {
      job = Objects.requireNonNull(pending.get(key));
    }
    String failure;
    try {
      failure = NatsCall.failureOf(job.call);
    } catch (InterruptedException closing) {
      return;
    }
    synchronized (this) {
      if (failure != null) {
        failing.add(key);
        errors.raise(this, "Cannot " + job.purpose + ": " + failure);
        schedule(
            key, Math.max(FIRST_PAUSE_MILLIS, Math.min(2 * pausedMillis, LONGEST_PAUSE_MILLIS)));
        return;
      }
      if (failing.remove(key) && failing.isEmpty()) {
        errors.resolve(this);
      }
      if (pending.remove(key, job)) {
        return;
      }
      if (!thread.isShutdown()) {
        schedule(key, 0);
        return;
      }
    }
    // Its replacement can no longer be scheduled, and is the value that must outlive the hub.
    run(key, 0);
  }
}
