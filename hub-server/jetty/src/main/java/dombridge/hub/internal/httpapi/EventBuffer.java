package dombridge.hub.internal.httpapi;

import dombridge.hub.internal.util.Quota;
import dombridge.hub.internal.util.WarnOnceLog;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.Queue;
import java.util.Set;
import org.slf4j.LoggerFactory;

/** The events that wait for a webhook or a linked hub. When it is full, the oldest are dropped. */
final class EventBuffer {
  private static final int BYTES_PER_EVENT = 32;

  /**
   * Shares memory out equally among buffers. It is not the output quota, so that a dead receiver
   * costs nobody else their connection.
   */
  static final class Pool {
    private final Quota quota;
    private final long maxEach;
    private final WarnOnceLog drops =
        new WarnOnceLog(
            LoggerFactory.getLogger(EventBuffer.class),
            "Too much is waiting for {}, so its oldest events are dropped; /status counts them.");
    private final Set<EventBuffer> buffers = new HashSet<>();

    Pool(Quota quota, long maxEach) {
      this.quota = quota;
      this.maxEach = maxEach;
    }

    EventBuffer open(String receiver) {
      var backlog = new EventBuffer(this, receiver);
      buffers.add(backlog);
      buffers.forEach(EventBuffer::trim);
      return backlog;
    }
  }

  private final Pool pool;
  private final String receiver;
  private final Queue<byte[]> events = new ArrayDeque<>();
  private long bytes;
  private long removed;
  private long dropped;

  private EventBuffer(Pool pool, String receiver) {
    this.receiver = receiver;
    this.pool = pool;
  }

  void add(byte[] event) {
    events.add(event);
    count(BYTES_PER_EVENT + event.length);
    trim();
  }

  byte[] remove() {
    byte[] event = events.remove();
    count(-BYTES_PER_EVENT - event.length);
    removed++;
    return event;
  }

  void dropOldest() {
    remove();
    dropped++;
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
    pool.buffers.remove(this);
    events.clear();
    count(-bytes);
  }

  private void count(long change) {
    bytes += change;
    pool.quota.acquire(change);
  }

  private void trim() {
    long share = Math.min(pool.maxEach, pool.quota.limit() / Math.max(1, pool.buffers.size()));
    while (bytes > share && events.size() > 1) {
      dropOldest();
      pool.drops.warn(receiver);
    }
  }
}
