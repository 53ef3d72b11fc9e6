package dombridge.hub.internal.util;

import java.util.concurrent.atomic.AtomicLong;

/**
 * A bound on the bytes that all clients together may make the hub hold for one purpose. Limits per
 * connection are not enough, since connections are many. Thread-safe.
 */
public final class Quota {
  private final long limit;
  private final AtomicLong used = new AtomicLong();

  /** Makes a budget of this many bytes. */
  public Quota(long limit) {
    this.limit = limit;
  }

  /** Returns a budget of one part in {@code parts} of the largest heap this JVM may have. */
  public static Quota ofHeap(int parts) {
    return new Quota(Runtime.getRuntime().maxMemory() / parts);
  }

  /** Takes the bytes if they fit, and tells whether they did. */
  public boolean tryAcquire(long bytes) {
    if (used.addAndGet(bytes) <= limit) {
      return true;
    }
    release(bytes);
    return false;
  }

  /** Takes the bytes even if they do not fit. */
  public void take(long bytes) {
    used.addAndGet(bytes);
  }

  /** Returns bytes that were taken. */
  public void release(long bytes) {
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
