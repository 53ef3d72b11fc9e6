package dombridge.hub.internal.view;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Runs one view's code, one piece at a time, and makes no thread wait. The page's events take turns
 * with batches of tasks, so that a stream of tasks cannot keep a click waiting, nor the reverse.
 * Nothing that it runs may throw. Thread-safe.
 */
final class Mailbox {
  private final Executor workers;
  private final Runnable afterBatch;
  private List<Runnable> events = List.of();
  private List<Runnable> tasks = List.of();
  private long taskBytes;
  private boolean busy;
  private volatile @Nullable Thread runner;

  /** {@code afterBatch} runs after the tasks that were queued together. */
  Mailbox(Executor workers, Runnable afterBatch) {
    this.workers = workers;
    this.afterBatch = afterBatch;
  }

  /**
   * Runs an event on this thread if the view is idle, or else leaves it to the one that is busy.
   */
  void runOrQueue(Runnable event) {
    synchronized (this) {
      if (busy) {
        events = with(events, event);
        return;
      }
      busy = true;
    }
    try {
      run(event);
    } finally {
      // This thread has the event to answer, and its page's next one to run.
      if (staysBusy()) {
        workers.execute(this::drain);
      }
    }
  }

  /** Queues a task, and returns the bytes that wait now. */
  long queue(Runnable task, int bytes) {
    long waiting;
    synchronized (this) {
      tasks = with(tasks, task);
      taskBytes += bytes;
      waiting = taskBytes;
      if (busy) {
        return waiting;
      }
      busy = true;
    }
    workers.execute(this::drain);
    return waiting;
  }

  /** Tells whether this thread is running the view's code. */
  boolean isCurrent() {
    return Thread.currentThread().equals(runner);
  }

  private void drain() {
    do {
      List<Runnable> batch = takeTasks();
      batch.forEach(this::run);
      if (!batch.isEmpty()) {
        run(afterBatch);
      }
      takeEvents().forEach(this::run);
    } while (staysBusy());
  }

  private void run(Runnable work) {
    runner = Thread.currentThread();
    try {
      work.run();
    } finally {
      runner = null;
      // One task's interrupt is not meant for the next.
      var unused = Thread.interrupted();
    }
  }

  private synchronized List<Runnable> takeTasks() {
    List<Runnable> batch = tasks;
    tasks = List.of();
    taskBytes = 0;
    return batch;
  }

  private synchronized List<Runnable> takeEvents() {
    List<Runnable> waiting = events;
    events = List.of();
    return waiting;
  }

  private synchronized boolean staysBusy() {
    busy = !tasks.isEmpty() || !events.isEmpty();
    return busy;
  }

  // An idle view keeps no list.
  private static List<Runnable> with(List<Runnable> list, Runnable work) {
    List<Runnable> longer = list.isEmpty() ? new ArrayList<>(2) : list;
    longer.add(work);
    return longer;
  }
}
