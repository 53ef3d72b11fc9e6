package dombridge.hub.internal.util;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * What all clients together may hold of something, usually bytes. Limits for each connection are
 * not enough, since connections are many. Thread-safe.
 *
 * <p>The methods that take an IP address keep the last eighth for addresses that hold little, so
 * one address can have the rest and still shut nobody out. A null address is not held to that.
 */
public final class Quota {
  private static final int RESERVED_PART = 8;
  // So that each address that takes from the reserve leaves most of it.
  private static final int LITTLE_PART_OF_FREE = 4;

  private final long guaranteed;
  private final long largest;
  private final LongSupplier available;
  private final AtomicLong used = new AtomicLong();
  private final AtomicLong usedByAddresses = new AtomicLong();
  private final Map<String, Long> byAddress = new HashMap<>();

  /** Makes a quota of a fixed size. */
  public Quota(long limit) {
    this(limit, limit, () -> limit);
  }

  Quota(long guaranteed, long largest, LongSupplier available) {
    this.guaranteed = guaranteed;
    this.largest = largest;
    this.available = available;
  }

  /** Takes the bytes if they fit, and tells whether they did. */
  public boolean tryAcquire(long bytes) {
    if (fits(used.addAndGet(bytes))) {
      return true;
    }
    release(bytes);
    return false;
  }

  /** Takes the bytes for an address if {@link #admits} allows, and tells whether it did. */
  public synchronized boolean tryAcquire(@Nullable String ip, long bytes) {
    boolean admitted = admits(ip, bytes);
    if (admitted) {
      acquire(ip, bytes);
    }
    return admitted;
  }

  /**
   * Tells whether an address may have these bytes. One that holds little may pass the limit by this
   * one item, since the item may be larger than the reserve.
   */
  public boolean admits(@Nullable String ip, long bytes) {
    long after = used.get() + bytes;
    if (ip == null) {
      return fits(after);
    }
    return after <= unreserved(guaranteed) || after <= unreserved(limit()) || holdsLittle(ip);
  }

  /** Tells whether an address holds less than a quarter of what is free. */
  public synchronized boolean holdsLittle(String ip) {
    return LITTLE_PART_OF_FREE * usedBy(ip) < limit() - used.get();
  }

  /** Takes the bytes even if they do not fit. The caller then has to make room. */
  public void acquire(long bytes) {
    used.addAndGet(bytes);
  }

  /** Takes the bytes for an address even if they do not fit. */
  public synchronized void acquire(@Nullable String ip, long bytes) {
    acquire(bytes);
    if (ip != null && bytes != 0) {
      usedByAddresses.addAndGet(bytes);
      byAddress.merge(ip, bytes, (held, more) -> held + more == 0 ? null : held + more);
    }
  }

  /** Returns bytes that were taken. */
  public void release(long bytes) {
    used.addAndGet(-bytes);
  }

  /** Returns bytes that were taken for an address. */
  public void release(@Nullable String ip, long bytes) {
    acquire(ip, -bytes);
  }

  /** Tells whether more is taken than fits. */
  public boolean isExceeded() {
    return !fits(used.get());
  }

  /** Tells whether this many bytes are over half the limit, which is quick when they are few. */
  public boolean isOverHalf(long bytes) {
    return !fits(2 * bytes);
  }

  /** Returns the bytes taken. */
  public long used() {
    return used.get();
  }

  /** Returns the bytes taken for an address. */
  public synchronized long usedBy(String ip) {
    return byAddress.getOrDefault(ip, 0L);
  }

  /** Returns the bytes that fit now, which is fewer while other uses fill the pool. */
  public long limit() {
    return Math.max(guaranteed, Math.min(largest, available.getAsLong()));
  }

  /** Returns the bytes that no other use can have, which include the reserve for addresses. */
  long reserved() {
    long taken = used.get();
    long withReserve = Math.min(largest, taken + usedByAddresses.get() / (RESERVED_PART - 1));
    return Math.max(guaranteed, Math.max(taken, withReserve));
  }

  private boolean fits(long bytes) {
    return bytes <= guaranteed || bytes <= limit();
  }

  private static long unreserved(long limit) {
    return limit - limit / RESERVED_PART;
  }
}
