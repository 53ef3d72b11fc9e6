package dombridge.hub.internal.client;

import dombridge.hub.internal.util.Quota;
import dombridge.hub.internal.util.WorkerPool;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Runs tasks of one key in order and different keys in parallel, within a bound. Thread-safe. */
final class KeyedExecutor {
  private record Job(Runnable task, int bytes) {}

  private static final class KeyQueue {
    final Queue<Job> jobs = new ArrayDeque<>(2);
    long bytes;
  }

  private final Map<String, KeyQueue> busy = new HashMap<>();
  private final Quota quota;

  KeyedExecutor(Quota quota) {
    this.quota = quota;
  }

  /**
   * Queues a task that must not throw. Returns false if it would take its key past {@code
   * maxKeyBytes}, or all keys past the quota.
   */
  boolean offer(String key, int taskBytes, long maxKeyBytes, Runnable task) {
    var job = new Job(task, taskBytes);
    KeyQueue queue;
    synchronized (this) {
      queue = busy.get(key);
      if (queue != null) {
        if (queue.bytes + taskBytes > maxKeyBytes || quota.used() + taskBytes > quota.limit() / 2) {
          return false;
        }
        add(queue, job);
        return true;
      }
      // Half of the quota is kept for idle keys, so that busy ones cannot shut them out.
      if (quota.isExceeded()) {
        return false;
      }
      queue = new KeyQueue();
      add(queue, job);
      busy.put(key, queue);
    }
    KeyQueue started = queue;
    WorkerPool.executor().execute(() -> run(key, started, job));
    return true;
  }

  private void add(KeyQueue queue, Job job) {
    queue.jobs.add(job);
    queue.bytes += job.bytes;
    quota.acquire(job.bytes);
  }

  private void run(String key, KeyQueue queue, Job first) {
    for (Job job = first; job != null; job = finish(key, queue)) {
      job.task.run();
      // One listener's interrupt is not meant for the next.
      var unused = Thread.interrupted();
    }
  }

  private synchronized @Nullable Job finish(String key, KeyQueue queue) {
    Job done = queue.jobs.remove();
    queue.bytes -= done.bytes;
    quota.release(done.bytes);
    if (queue.jobs.isEmpty()) {
      busy.remove(key);
    }
    return queue.jobs.peek();
  }
}
