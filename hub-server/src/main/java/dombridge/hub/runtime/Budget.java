package dombridge.hub.runtime;

import java.util.concurrent.atomic.AtomicLong;

/**
 * A bound on the bytes that all clients together may make the hub hold for one purpose. Limits per
 * connection are not enough, since connections are many. Thread-safe.
 */
public final class Budget {
  private final long limit;
  private final AtomicLong used = new AtomicLong();

  /** Makes a budget of this many bytes. */
  public Budget(long limit) {
    this.limit = limit;
  }

  /** Returns a budget of one part in {@code parts} of the largest heap this JVM may have. */
  public static Budget ofHeap(int parts) {
    return new Budget(Runtime.getRuntime().maxMemory() / parts);
  }

  /** Takes the bytes if they fit, and tells whether they did. */
  public boolean tryTake(long bytes) {
    if (used.addAndGet(bytes) <= limit) {
      return true;
    }
    giveBack(bytes);
    return false;
  }

  /** Takes the bytes even if they do not fit. */
  public void take(long bytes) {
    used.addAndGet(bytes);
  }

  /** Returns bytes that were taken. */
  public void giveBack(long bytes) {
    used.addAndGet(-bytes);
  }

  /** Tells whether more is taken than fits. */
  public boolean isExceeded() {
    return used.get() > limit;
  }

  /** Returns the bytes taken. */
  public long used() {
    return used.get();
  }

  /** Returns the bytes that fit. */
  public long limit() {
    return limit;
  }
}
