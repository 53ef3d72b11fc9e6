package dombridge.hub.internal.util;

import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedTransferQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** The threads that run users' code, which may block. They are daemons, shared by the process. */
public final class WorkerPool {
  private static final int MAX_PLATFORM_THREADS = 2000;
  private static final int IDLE_MILLIS = 10_000;
  private static final Executor EXECUTOR =
      Runtime.version().feature() >= 21 ? virtualThreads() : platformThreads();

  private static final Executor RESERVED =
      Executors.newCachedThreadPool(daemons("dombridge-reserved"));

  private WorkerPool() {}

  /**
   * Returns threads that blocked listeners cannot use up. It has no bound of its own, so it is only
   * for work of which little can run at once.
   */
  public static Executor reserved() {
    return RESERVED;
  }

  /** Returns virtual threads where the JVM has them, and otherwise a pool that grows on demand. */
  public static Executor executor() {
    return EXECUTOR;
  }

  private static Executor virtualThreads() {
    try {
      return (Executor) Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("This JVM claims virtual threads and has none", e);
    }
  }

  // A ThreadPoolExecutor grows only when its queue refuses a task. This queue refuses unless a
  // thread is idle, so tasks wait in it only once the pool is at its largest.
  private static Executor platformThreads() {
    var queue =
        new LinkedTransferQueue<Runnable>() {
          @Override
          public boolean offer(Runnable task) {
            return tryTransfer(task);
          }
        };
    return new ThreadPoolExecutor(
        0,
        MAX_PLATFORM_THREADS,
        IDLE_MILLIS,
        TimeUnit.MILLISECONDS,
        queue,
        daemons("dombridge-worker"),
        (task, full) -> queue.put(task));
  }

  /** Returns a factory of daemon threads with this name. */
  public static ThreadFactory daemons(String name) {
    return task -> {
      var thread = new Thread(task, name);
      thread.setDaemon(true);
      return thread;
    };
  }
}
