package dombridge.hub.runtime;

import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import org.eclipse.jetty.util.VirtualThreads;
import org.eclipse.jetty.util.component.LifeCycle;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/** The threads that run users' code, which may block. They are daemons, shared by the process. */
public final class Workers {
  private static final int MAX_PLATFORM_THREADS = 2000;
  private static final int IDLE_MILLIS = 10_000;
  private static final Executor EXECUTOR =
      VirtualThreads.areSupported() ? virtualThreads() : platformThreads();

  private Workers() {}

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

  private static Executor platformThreads() {
    var pool = new QueuedThreadPool(MAX_PLATFORM_THREADS, 0, IDLE_MILLIS);
    pool.setName("dombridge-worker");
    pool.setDaemon(true);
    pool.setReservedThreads(0);
    pool.setMaxEvictCount(MAX_PLATFORM_THREADS);
    LifeCycle.start(pool);
    return pool;
  }
}
