package dombridge.hub.internal.util;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Lets one thread run a burst of brief tasks, where a pool would wake a thread for each. Tasks may
 * still block: whenever one waits, another thread is on its way, up to a limit. Thread-safe.
 */
final class DrainingExecutor implements Executor {
  private final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();
  private final AtomicBoolean threadOnItsWay = new AtomicBoolean();
  private final Executor threads;
  private final Semaphore spareThreads;

  /** Tasks wait only while {@code maxThreads} others are running. */
  DrainingExecutor(Executor threads, int maxThreads) {
    this.threads = threads;
    this.spareThreads = new Semaphore(maxThreads);
  }

  @Override
  public void execute(Runnable task) {
    tasks.add(task);
    callThread();
  }

  /** Tells whether a task has yet to be started. */
  boolean hasWaitingTasks() {
    return !tasks.isEmpty();
  }

  private void callThread() {
    while (!tasks.isEmpty()
        && spareThreads.availablePermits() > 0
        && !threadOnItsWay.getAndSet(true)) {
      if (spareThreads.tryAcquire()) {
        start();
        return;
      }
      threadOnItsWay.set(false);
    }
  }

  private void start() {
    try {
      threads.execute(this::drain);
    } catch (RuntimeException | Error noThread) {
      spareThreads.release();
      threadOnItsWay.set(false);
      throw noThread;
    }
  }

  private void drain() {
    threadOnItsWay.set(false);
    try {
      for (Runnable task; (task = tasks.poll()) != null; ) {
        run(task);
      }
    } finally {
      spareThreads.release();
      // A task may have come just now, and found no thread to spare.
      callThread();
    }
  }

  private void run(Runnable task) {
    try {
      callThread();
    } finally {
      task.run();
    }
    // One task's interrupt is not meant for the next.
    var unused = Thread.interrupted();
  }
}
