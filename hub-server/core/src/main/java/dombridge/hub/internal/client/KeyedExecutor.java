package dombridge.hub.internal.client;

import dombridge.hub.internal.util.Quota;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Runs tasks of one key in order and different keys in parallel, within a quota. Thread-safe. */
final class KeyedExecutor {
  /** Work that must not throw. */
  @FunctionalInterface
  interface KeyedTask {
    /**
     * Tells whether it has finished. If not, its key waits, with no thread, until it runs {@code
     * resume}, which it may do before it has returned.
     */
    boolean run(Runnable resume);
  }

  private record Job(KeyedTask task, @Nullable String ip, int bytes) {}

  private static final class KeyQueue {
    final Queue<Job> jobs = new ArrayDeque<>(2);
    long bytes;
  }

  private final Map<String, KeyQueue> busy = new HashMap<>();
  private final BiConsumer<@Nullable String, Runnable> threads;
  private final Quota quota;

  /** {@code threads} is given the address that caused the work, or null, and the work. */
  KeyedExecutor(BiConsumer<@Nullable String, Runnable> threads, Quota quota) {
    this.threads = threads;
    this.quota = quota;
  }

  /** Tells whether a task would keep its key within {@code maxKeyBytes}, and all in the quota. */
  synchronized boolean hasRoom(String key, @Nullable String ip, int taskBytes, long maxKeyBytes) {
    KeyQueue queue = busy.get(key);
    if (queue == null) {
      return quota.admits(accountOf(ip), 0);
    }
    // Half of the quota is kept for idle keys, so that busy ones of their address cannot shut them
    // out.
    return queue.bytes + taskBytes <= maxKeyBytes
        && (!quota.isOverHalf(quota.used() + taskBytes) || quota.holdsLittle(accountOf(ip)));
  }

  /** Queues a task, whether or not there is room. */
  void execute(String key, @Nullable String ip, int taskBytes, KeyedTask task) {
    var job = new Job(task, ip, taskBytes);
    KeyQueue queue;
    synchronized (this) {
      queue = busy.computeIfAbsent(key, unused -> new KeyQueue());
      queue.jobs.add(job);
      queue.bytes += taskBytes;
      quota.acquire(accountOf(ip), taskBytes);
      if (queue.jobs.size() > 1) {
        return;
      }
    }
    threads.accept(ip, () -> run(key, queue, job));
  }

  private void run(String key, KeyQueue queue, Job first) {
    Runnable resume = () -> resume(key, queue);
    for (Job job = first; job != null && job.task.run(resume); job = finish(key, queue)) {
      // One listener's interrupt is not meant for the next.
      var unused = Thread.interrupted();
    }
  }

  private void resume(String key, KeyQueue queue) {
    Job next = finish(key, queue);
    if (next != null) {
      threads.accept(next.ip, () -> run(key, queue, next));
    }
  }

  private synchronized @Nullable Job finish(String key, KeyQueue queue) {
    Job done = queue.jobs.remove();
    queue.bytes -= done.bytes;
    quota.release(accountOf(done.ip), done.bytes);
    if (queue.jobs.isEmpty()) {
      busy.remove(key);
    }
    return queue.jobs.peek();
  }

  // Trusted senders count as one more address, so that pages cannot shut them out, nor the reverse.
  private static String accountOf(@Nullable String ip) {
    return ip == null ? "" : ip;
  }
}
