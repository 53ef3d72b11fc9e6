package dombridge.hub.internal.util;

import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The threads that run users' code, which may block. They are daemons, shared by the process. */
public final class WorkerPool {
  /** Whether {@link #executor} has virtual threads. */
  public static final boolean IS_VIRTUAL = Runtime.version().feature() >= 21;

  private static final int MAX_PLATFORM_THREADS = 2000;
  // These are not counted by address, which spares an ordinary click two contended locks.
  private static final int UNCOUNTED_THREADS = 200;
  private static final int IDLE_MILLIS = 10_000;
  private static final Duration IDLE_END_WAIT = Duration.ofSeconds(1);
  private static final List<ThreadPoolExecutor> POOLS = new CopyOnWriteArrayList<>();
  // A pool stops counting a thread just before it ends, when a container would still report it.
  private static final Set<Thread> THREADS = Collections.newSetFromMap(new WeakHashMap<>());
  private static final Executor EXECUTOR =
      IS_VIRTUAL
          ? virtualThreads()
          : new DrainingExecutor(growingPool("dombridge-worker"), MAX_PLATFORM_THREADS);

  private static final Semaphore UNCOUNTED = new Semaphore(UNCOUNTED_THREADS);
  private static final FairQueue COUNTED =
      new FairQueue(new Quota(MAX_PLATFORM_THREADS - UNCOUNTED_THREADS));
  private static final Executor RESERVED = growingPool("dombridge-reserved");
  private static final ScheduledThreadPoolExecutor TIMER = shared(timer());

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

  /**
   * Runs work that a client has caused. Where threads are limited it may have to wait, so that the
   * work of one address cannot take them all. A null address is the application's own.
   */
  public static void execute(@Nullable String ip, Runnable work) {
    if (IS_VIRTUAL || ip == null) {
      EXECUTOR.execute(work);
    } else if (UNCOUNTED.tryAcquire()) {
      executeThen(work, UNCOUNTED::release);
    } else {
      var unused =
          COUNTED.submit(ip, ip, () -> 1, one -> executeThen(work, () -> COUNTED.release(ip, 1)));
    }
  }

  private static void executeThen(Runnable work, Runnable release) {
    EXECUTOR.execute(
        () -> {
          try {
            work.run();
          } finally {
            release.run();
          }
        });
  }

  /** Tells whether tasks wait for a platform thread, as they do in a burst. */
  public static boolean hasWaitingTasks() {
    return EXECUTOR instanceof DrainingExecutor pool && pool.hasWaitingTasks();
  }

  /**
   * Runs a quick task if the future is not done in time. The JDK's own timeouts start a thread that
   * never ends, which would keep an undeployed application in memory.
   */
  public static void unlessDone(CompletableFuture<?> future, Duration limit, Runnable task) {
    if (!future.isDone()) {
      Future<?> timer = TIMER.schedule(task, limit.toNanos(), TimeUnit.NANOSECONDS);
      var unused = future.whenComplete((result, failure) -> timer.cancel(false));
    }
  }

  /** Has {@link #endIdleThreads} cover a pool that the whole process shares, and returns it. */
  public static <P extends ThreadPoolExecutor> P shared(P pool) {
    ThreadFactory factory = pool.getThreadFactory();
    pool.setThreadFactory(task -> track(factory.newThread(task)));
    POOLS.add(pool);
    return pool;
  }

  /**
   * Ends the threads that have nothing to do, and waits briefly for that. The pools stay usable.
   */
  public static synchronized void endIdleThreads() {
    long deadline = System.nanoTime() + IDLE_END_WAIT.toNanos();
    Map<ThreadPoolExecutor, Long> usual = new HashMap<>();
    for (ThreadPoolExecutor pool : POOLS) {
      usual.put(pool, pool.getKeepAliveTime(TimeUnit.MILLISECONDS));
      pool.setKeepAliveTime(1, TimeUnit.MILLISECONDS);
    }
    while (hasLiveThreads() && deadline - System.nanoTime() > 0) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
    }
    usual.forEach((pool, millis) -> pool.setKeepAliveTime(millis, TimeUnit.MILLISECONDS));
  }

  private static Thread track(Thread thread) {
    synchronized (THREADS) {
      THREADS.add(thread);
    }
    return thread;
  }

  private static boolean hasLiveThreads() {
    synchronized (THREADS) {
      return THREADS.stream().anyMatch(thread -> thread.getState() != Thread.State.TERMINATED);
    }
  }

  private static ScheduledThreadPoolExecutor timer() {
    var timer = new ScheduledThreadPoolExecutor(1, daemons("dombridge-timer"));
    timer.setRemoveOnCancelPolicy(true);
    timer.setKeepAliveTime(IDLE_MILLIS, TimeUnit.MILLISECONDS);
    timer.allowCoreThreadTimeOut(true);
    return timer;
  }

  private static Executor virtualThreads() {
    try {
      return (Executor) Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("This JVM claims virtual threads and has none", e);
    }
  }

  // The thread that was last at work gets the next task, so its caches are warm and the rest can
  // end.
  private static Executor growingPool(String name) {
    return shared(
        new ThreadPoolExecutor(
            0,
            Integer.MAX_VALUE,
            IDLE_MILLIS,
            TimeUnit.MILLISECONDS,
            new SynchronousQueue<>(),
            daemons(name)));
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
