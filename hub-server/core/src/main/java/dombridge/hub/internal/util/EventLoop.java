package dombridge.hub.internal.util;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A loop on a real thread. Each pass runs the tasks that have arrived, then the timers that are
 * due, then what they asked for {@link #soon}. Sockets are flushed in that last step, so batches
 * grow with the load and a lone event waits for nothing.
 *
 * <p>Waking a thread costs more than routing an event, so while the loop is idle, a thread that has
 * work for it may run the passes itself.
 */
public final class EventLoop implements Loop, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(EventLoop.class);
  private static final int MAX_TASKS_PER_PASS = 256;
  // Costly tasks must not put off timers and writes for long.
  private static final int MAX_PASS_MILLIS = 50;

  // Enough for an event to cross the in-process socket, which takes two.
  private static final int MAX_BORROWED_PASSES = 4;
  static final int MAX_DEFERRAL_MILLIS = 20;
  private static final long NEVER = Long.MAX_VALUE;

  private final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();
  private final Queue<Runnable> endOfPass = new ArrayDeque<>();
  private final TreeSet<Timer> timers = new TreeSet<>();
  private final long origin = System.nanoTime();
  private final Thread thread;
  // Who may run tasks now; null while the loop is idle.
  private final AtomicReference<@Nullable Thread> runner;
  private final ThreadLocal<Boolean> deferring = ThreadLocal.withInitial(() -> false);
  private long timersMade;
  private volatile long sleepsUntil;
  private volatile boolean recentlyDeferred;
  private volatile boolean closed;
  private volatile boolean failed;

  /** Starts the thread. Unless it is a daemon, it keeps the JVM alive until {@link #close}. */
  public EventLoop(String name, boolean daemon) {
    thread = new Thread(this::runUntilClosed, name);
    runner = new AtomicReference<>(thread);
    thread.setDaemon(daemon);
    thread.start();
  }

  @Override
  public void execute(Runnable task) {
    if (failed) {
      return;
    }
    tasks.add(task);
    if (runner.get() == null && !mayLeaveAsleep()) {
      wake();
    }
  }

  @Override
  public void deferWakeUp(Runnable work) {
    boolean before = deferring.get();
    deferring.set(true);
    try {
      work.run();
    } finally {
      deferring.set(before);
    }
  }

  @Override
  public void runWaitingTasks() {
    if (tasks.isEmpty() || !runner.compareAndSet(null, Thread.currentThread())) {
      return;
    }
    try {
      for (int i = 0; i < MAX_BORROWED_PASSES && !tasks.isEmpty(); i++) {
        runPass();
      }
    } catch (Throwable fatal) {
      fail(fatal);
      return;
    }
    long due = nextTimerDue();
    runner.set(null);
    if (!tasks.isEmpty() || due < sleepsUntil || closed) {
      wake();
    }
  }

  @Override
  public boolean isCurrent() {
    return Thread.currentThread() == runner.get();
  }

  @Override
  public boolean hasFailed() {
    return failed;
  }

  @Override
  public long now() {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - origin);
  }

  @Override
  public Runnable schedule(int delayMillis, Runnable task) {
    Timer timer = new Timer(now() + delayMillis, timersMade++, task);
    timers.add(timer);
    return () -> timers.remove(timer);
  }

  @Override
  public void soon(Runnable task) {
    endOfPass.add(task);
  }

  /** Ends the thread once it has run the tasks that are waiting. Timers are dropped. */
  @Override
  public void close() {
    closed = true;
    wake();
  }

  /** Waits for the thread to end after {@link #close}, for at most a second. */
  public void awaitEnd() throws InterruptedException {
    thread.join(1000);
  }

  private boolean mayLeaveAsleep() {
    if (!deferring.get()) {
      return false;
    }
    recentlyDeferred = true;
    return sleepsUntil <= now() + MAX_DEFERRAL_MILLIS;
  }

  private void wake() {
    if (runner.compareAndSet(null, thread)) {
      LockSupport.unpark(thread);
    }
  }

  private void runUntilClosed() {
    try {
      while (!failed && (!closed || !tasks.isEmpty())) {
        runPass();
        if (tasks.isEmpty()) {
          sleep();
        }
      }
    } catch (Throwable fatal) {
      fail(fatal);
    }
  }

  // What gets past runGuarded, as when no memory is left to log with, leaves the state unknown.
  private void fail(Throwable cause) {
    failed = true;
    tasks.clear();
    LockSupport.unpark(thread);
    LOG.error("The event loop has died; restart the process.", cause);
  }

  private void runPass() {
    Runnable task;
    long now = now();
    long deadline = now + MAX_PASS_MILLIS;
    for (int i = 0;
        i < MAX_TASKS_PER_PASS && now < deadline && (task = tasks.poll()) != null;
        i++) {
      runGuarded(task);
      now = now();
    }
    while (!timers.isEmpty() && timers.first().due <= now) {
      runGuarded(timers.pollFirst().task);
    }
    while ((task = endOfPass.poll()) != null) {
      runGuarded(task);
    }
  }

  // While tasks are being deferred the naps are short, so that the next one need not end them.
  private void sleep() {
    sleepsUntil = Math.min(nextTimerDue(), recentlyDeferred ? now() + MAX_DEFERRAL_MILLIS : NEVER);
    recentlyDeferred = false;
    runner.set(null);
    while (runner.get() != thread && !failed) {
      long left = sleepsUntil - now();
      boolean hasWork = left <= 0 || !tasks.isEmpty() || closed;
      if (!hasWork || !runner.compareAndSet(null, thread)) {
        LockSupport.parkNanos(this, TimeUnit.MILLISECONDS.toNanos(Math.max(1, left)));
      }
    }
  }

  private long nextTimerDue() {
    return timers.isEmpty() ? NEVER : timers.first().due;
  }

  private static void runGuarded(Runnable task) {
    try {
      task.run();
    } catch (RuntimeException | Error bug) {
      // Every connection depends on this thread, so it outlives any one task.
      LOG.error("A task on the event loop failed", bug);
    }
  }

  private record Timer(long due, long order, Runnable task) implements Comparable<Timer> {
    @Override
    public int compareTo(Timer other) {
      return due == other.due ? Long.compare(order, other.order) : Long.compare(due, other.due);
    }
  }
}
