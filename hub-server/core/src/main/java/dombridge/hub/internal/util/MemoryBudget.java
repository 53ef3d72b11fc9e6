package dombridge.hub.internal.util;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The one bound on what a hub or a client holds in memory. It is cut into pools that add up to it,
 * so load on one pool takes nothing from another. Thread-safe.
 */
public final class MemoryBudget {
  /** A fixed part of the budget, in eighths. */
  public enum Pool {
    /** What clients hold for as long as they stay. */
    CLIENTS(4),
    /** Events, on their way or waiting. */
    MESSAGES(3),
    /** What is needed for a moment, to answer. */
    WORK(1);

    private final int eighths;

    Pool(int eighths) {
      this.eighths = eighths;
    }
  }

  /**
   * An account in a pool, and the divisor of the most of it that it may take. Uses are counted
   * apart because each has its own answer to being full, such as refusing, waiting or dropping.
   */
  public enum Use {
    CONNECTIONS(Pool.CLIENTS, 1),
    /** HTTP streams, and the parts of uploads and downloads. */
    STREAMS(Pool.CLIENTS, 1),
    /** Connections to the hub's own port that are neither a WebSocket nor a stream. */
    HTTP(Pool.CLIENTS, 2),
    /** This process's views, with their markup. */
    VIEWS(Pool.CLIENTS, 2),
    /** Those of untrusted clients. */
    SUBSCRIPTIONS(Pool.CLIENTS, 6),

    /** Waiting for a connection's ack, or for a stream's reader. */
    OUTPUT(Pool.MESSAGES, 1),
    /** Read from clients, and not yet routed. */
    INPUT(Pool.MESSAGES, 3),
    /** Events whose name is claimed, and has no live owner. */
    AWAITING_OWNER(Pool.MESSAGES, 3),
    /** Events that wait for this process's listeners. */
    LISTENERS(Pool.MESSAGES, 3),
    /** Events and tasks that wait for this process's views. */
    VIEW_TASKS(Pool.MESSAGES, 3),
    /** What this process's module has sent, and the hub has not acknowledged. */
    SENDING(Pool.MESSAGES, 3),
    REQUESTS(Pool.MESSAGES, 6),
    PRESERVED(Pool.MESSAGES, 6),
    TASKS(Pool.MESSAGES, 6),
    /** Events that wait for a webhook or a linked hub. */
    WEBHOOKS(Pool.MESSAGES, 6),

    /** First paints, from their admission until they are written. */
    PAINTS(Pool.WORK, 2),
    /** Diffs, and the parsing that checks an event against a drawing. */
    DRAWING(Pool.WORK, 2),
    LOGINS(Pool.WORK, 4);

    final Pool pool;
    private final int divisor;

    Use(Pool pool, int divisor) {
      this.pool = pool;
      this.divisor = divisor;
    }
  }

  /** The divisor of the part of its pool that is always kept for a use. */
  private static final int GUARANTEED_PART = 24;

  private static final List<Use> USES = List.of(Use.values());
  private static final long SMALLEST_BYTES = 8 << 20;

  private final long bytes;
  private final Map<Use, Quota> quotas = new EnumMap<>(Use.class);

  public MemoryBudget(long bytes) {
    this.bytes = bytes;
    for (Use use : USES) {
      long pool = bytes(use.pool);
      quotas.put(use, new Quota(pool / GUARANTEED_PART, pool / use.divisor, () -> leftFor(use)));
    }
  }

  /** Returns the default and the largest budget, which is all the heap that this JVM may have. */
  public static long heapBytes() {
    return Runtime.getRuntime().maxMemory();
  }

  /**
   * Returns the setting if it is a usable budget.
   *
   * @throws IllegalArgumentException if it is not
   */
  public static long check(long bytes) {
    if (bytes < SMALLEST_BYTES || bytes > heapBytes()) {
      throw new IllegalArgumentException(
          "The memory budget must be from %s bytes to this JVM's heap of %s, not %s."
              .formatted(SMALLEST_BYTES, heapBytes(), bytes));
    }
    return bytes;
  }

  /** Returns the account of one use. */
  public Quota quota(Use use) {
    return Objects.requireNonNull(quotas.get(use));
  }

  /** Returns the size of the budget. */
  public long bytes() {
    return bytes;
  }

  /** Returns the size of a pool. */
  public long bytes(Pool pool) {
    return bytes * pool.eighths / 8;
  }

  /** Returns the bytes that all uses hold now. */
  public long used() {
    return quotas.values().stream().mapToLong(Quota::used).sum();
  }

  /** Returns the bytes that a pool's uses hold now. */
  public long used(Pool pool) {
    return USES.stream().filter(use -> use.pool == pool).mapToLong(use -> quota(use).used()).sum();
  }

  private long leftFor(Use use) {
    long left = bytes(use.pool);
    for (Use other : USES) {
      left -= other == use || other.pool != use.pool ? 0 : quota(other).reserved();
    }
    return left;
  }
}
