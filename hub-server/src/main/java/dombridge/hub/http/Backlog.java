package dombridge.hub.http;

import dombridge.hub.runtime.Budget;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.Queue;
import java.util.Set;

/** The events that wait for a webhook or a linked hub. When it is full, the oldest are dropped. */
final class Backlog {
  private static final int BYTES_PER_EVENT = 32;

  /**
   * Shares memory out equally among backlogs. It is not the output budget, so that a dead receiver
   * costs nobody else their connection.
   */
  static final class Pool {
    private final long total = Budget.ofHeap(16).limit();
    private final long maxEach;
    private final Set<Backlog> backlogs = new HashSet<>();

    Pool(long maxEach) {
      this.maxEach = maxEach;
    }

    Backlog open() {
      var backlog = new Backlog(this);
      backlogs.add(backlog);
      backlogs.forEach(Backlog::trim);
      return backlog;
    }
  }

  private final Pool pool;
  private final Queue<byte[]> events = new ArrayDeque<>();
  private long bytes;
  private long removed;
  private long dropped;

  private Backlog(Pool pool) {
    this.pool = pool;
  }

  void add(byte[] event) {
    events.add(event);
    bytes += BYTES_PER_EVENT + event.length;
    trim();
  }

  byte[] remove() {
    byte[] event = events.remove();
    bytes -= BYTES_PER_EVENT + event.length;
    removed++;
    return event;
  }

  /** Returns what waits, oldest first. */
  Iterable<byte[]> events() {
    return events;
  }

  int size() {
    return events.size();
  }

  /** Returns the number of the oldest event, counting all that were ever added from 1. */
  long firstNumber() {
    return removed + 1;
  }

  long dropped() {
    return dropped;
  }

  void close() {
    pool.backlogs.remove(this);
  }

  private void trim() {
    long share = Math.min(pool.maxEach, pool.total / Math.max(1, pool.backlogs.size()));
    while (bytes > share && events.size() > 1) {
      remove();
      dropped++;
    }
  }
}
