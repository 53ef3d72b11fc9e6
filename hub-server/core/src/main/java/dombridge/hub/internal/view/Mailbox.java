package dombridge.hub.internal.view;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Runs one view's code, one piece at a time. A page's events come on a thread that waits its turn,
 * which keeps them in order with the page's other events. Everything else is queued. Thread-safe.
 */
final class Mailbox {
  // Fair, so that a stream of tasks cannot keep a click waiting.
  private final ReentrantLock turn = new ReentrantLock(true);
  private final Executor workers;
  private final Runnable afterBatch;
  private List<Runnable> queued = List.of();
  private long queuedBytes;
  private boolean draining;

  /** {@code afterBatch} runs after the tasks that were queued together, and must not throw. */
  Mailbox(Executor workers, Runnable afterBatch) {
    this.workers = workers;
    this.afterBatch = afterBatch;
  }

  /** Waits for its turn, and then runs on this thread. */
  <T> T call(Callable<T> work) throws Exception {
    turn.lock();
    try {
      return work.call();
    } finally {
      turn.unlock();
    }
  }

  /** Tells whether this thread is running the view's code. */
  boolean isCurrent() {
    return turn.isHeldByCurrentThread();
  }

  /** Queues a task that must not throw, and returns the bytes that wait now. */
  long queue(Runnable task, int bytes) {
    long waiting;
    synchronized (this) {
      queued = queued.isEmpty() ? new ArrayList<>(2) : queued;
      queued.add(task);
      queuedBytes += bytes;
      waiting = queuedBytes;
      if (draining) {
        return waiting;
      }
      draining = true;
    }
    workers.execute(this::drain);
    return waiting;
  }

  private void drain() {
    do {
      turn.lock();
      try {
        for (Runnable task : take()) {
          task.run();
          // One task's interrupt is not meant for the next.
          var unused = Thread.interrupted();
        }
        afterBatch.run();
      } finally {
        turn.unlock();
      }
    } while (hasMore());
  }

  private synchronized List<Runnable> take() {
    List<Runnable> batch = queued;
    queued = List.of();
    queuedBytes = 0;
    return batch;
  }

  private synchronized boolean hasMore() {
    draining = !queued.isEmpty();
    return draining;
  }
}
