package dombridge.hub.internal.view;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Runs one view's code, one piece at a time, and makes no thread wait. The page's events take turns
 * with batches of tasks, so that a stream of tasks cannot keep a click waiting, nor the reverse.
 * Nothing that it runs may throw. Thread-safe.
 */
final class Mailbox {
  /** {@code onDrop} is null for a task that must run even if its view has ended. */
  private record Task(Runnable work, int bytes, @Nullable Runnable onDrop) {}

  private final Executor workers;
  private final Runnable afterBatch;
  private List<Runnable> events = List.of();
  // An idle view keeps no queue.
  private @Nullable Queue<Task> tasks;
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

  /** Queues a task that is never dropped. */
  void queue(Runnable task) {
    add(new Task(task, 0, null));
  }

  /** Queues a task, for which {@link #dropTasks} would run {@code onDrop} instead. */
  void queue(Runnable task, int bytes, Runnable onDrop) {
    add(new Task(task, bytes, onDrop));
  }

  /** Returns the bytes of the tasks that wait. */
  synchronized long backlog() {
    return taskBytes;
  }

  /** Lets go of the waiting tasks that may be dropped, even while the view's code hangs. */
  void dropTasks() {
    List<Runnable> dropped = new ArrayList<>();
    synchronized (this) {
      Queue<Task> kept = new ArrayDeque<>(2);
      for (Task task; (task = takeTask()) != null; ) {
        if (task.onDrop == null) {
          kept.add(task);
        } else {
          dropped.add(task.onDrop);
        }
      }
      tasks = kept.isEmpty() ? null : kept;
    }
    dropped.forEach(Runnable::run);
  }

  /** Tells whether another thread is running the view's code. */
  boolean isRunningElsewhere() {
    return runner != null && !isCurrent();
  }

  /** Tells whether this thread is running the view's code. */
  boolean isCurrent() {
    return Thread.currentThread().equals(runner);
  }

  private void add(Task task) {
    synchronized (this) {
      tasks = tasks == null ? new ArrayDeque<>(2) : tasks;
      tasks.add(task);
      taskBytes += task.bytes;
      if (busy) {
        return;
      }
      busy = true;
    }
    workers.execute(this::drain);
  }

  private void drain() {
    do {
      // One at a time, so that a task which hangs keeps no other from being dropped.
      int batch = countTasks();
      for (int i = 0; i < batch; i++) {
        runNextTask();
      }
      if (batch > 0) {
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

  private void runNextTask() {
    Task task = takeTask();
    if (task != null) {
      run(task.work);
    }
  }

  private synchronized int countTasks() {
    return tasks == null ? 0 : tasks.size();
  }

  private synchronized @Nullable Task takeTask() {
    if (tasks == null) {
      return null;
    }
    Task task = tasks.remove();
    taskBytes -= task.bytes;
    tasks = tasks.isEmpty() ? null : tasks;
    return task;
  }

  private synchronized List<Runnable> takeEvents() {
    List<Runnable> waiting = events;
    events = List.of();
    return waiting;
  }

  private synchronized boolean staysBusy() {
    busy = tasks != null || !events.isEmpty();
    return busy;
  }

  // An idle view keeps no list.
  private static List<Runnable> with(List<Runnable> list, Runnable work) {
    List<Runnable> longer = list.isEmpty() ? new ArrayList<>(2) : list;
    longer.add(work);
    return longer;
  }
}
