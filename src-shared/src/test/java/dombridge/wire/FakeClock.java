package dombridge.wire;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.Executor;

/** A clock and a task queue on the test's own thread, whose time passes only when told to. */
public class FakeClock implements Clock, Executor {
  private static final int ORDER_BITS = 24;

  private final Queue<Runnable> tasks = new ArrayDeque<>();
  private final Queue<Runnable> endOfPass = new ArrayDeque<>();
  private final TreeMap<Long, Runnable> timers = new TreeMap<>();
  private long now;
  private int timersMade;

  /** Runs all that is waiting, and all that falls due within this time. */
  public void advance(long millis) {
    long end = now + millis;
    settle();
    while (!timers.isEmpty() && timers.firstKey() >> ORDER_BITS <= end) {
      var timer = timers.pollFirstEntry();
      now = timer.getKey() >> ORDER_BITS;
      timer.getValue().run();
      settle();
    }
    now = end;
  }

  public int timerCount() {
    return timers.size();
  }

  @Override
  public void execute(Runnable task) {
    tasks.add(task);
  }

  @Override
  public long now() {
    return now;
  }

  @Override
  public Runnable schedule(int delayMillis, Runnable task) {
    long key = (now + Math.max(0, delayMillis)) << ORDER_BITS | timersMade++;
    timers.put(key, task);
    return () -> timers.remove(key);
  }

  @Override
  public void soon(Runnable task) {
    endOfPass.add(task);
  }

  private void settle() {
    while (!tasks.isEmpty() || !endOfPass.isEmpty()) {
      (tasks.isEmpty() ? endOfPass : tasks).remove().run();
    }
  }
}
