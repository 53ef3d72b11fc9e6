package dombridge.hub.module;

import dombridge.hub.runtime.Workers;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Runs tasks of one key in order and different keys in parallel, within a bound. Thread-safe. */
final class Lanes {
  private record Job(Runnable task, int bytes) {}

  private static final class Lane {
    final Queue<Job> jobs = new ArrayDeque<>(2);
    long bytes;
  }

  private final Map<String, Lane> busy = new HashMap<>();
  private final long maxBytes;
  private long bytes;

  Lanes(long maxBytes) {
    this.maxBytes = maxBytes;
  }

  /**
   * Queues a task that must not throw. Returns false if it would take its lane past {@code
   * maxLaneBytes}, or all lanes past their bound.
   */
  boolean offer(String key, int taskBytes, long maxLaneBytes, Runnable task) {
    var job = new Job(task, taskBytes);
    Lane lane;
    synchronized (this) {
      lane = busy.get(key);
      if (lane != null) {
        if (lane.bytes + taskBytes > maxLaneBytes || bytes + taskBytes > maxBytes) {
          return false;
        }
        add(lane, job);
        return true;
      }
      // An idle lane may go further, so that those who are behind cannot shut out the others.
      if (bytes > 2 * maxBytes) {
        return false;
      }
      lane = new Lane();
      add(lane, job);
      busy.put(key, lane);
    }
    Lane started = lane;
    Workers.executor().execute(() -> run(key, started, job));
    return true;
  }

  private void add(Lane lane, Job job) {
    lane.jobs.add(job);
    lane.bytes += job.bytes;
    bytes += job.bytes;
  }

  private void run(String key, Lane lane, Job first) {
    for (Job job = first; job != null; job = finish(key, lane)) {
      job.task.run();
      // One listener's interrupt is not meant for the next.
      var unused = Thread.interrupted();
    }
  }

  private synchronized @Nullable Job finish(String key, Lane lane) {
    Job done = lane.jobs.remove();
    lane.bytes -= done.bytes;
    bytes -= done.bytes;
    if (lane.jobs.isEmpty()) {
      busy.remove(key);
    }
    return lane.jobs.peek();
  }
}
