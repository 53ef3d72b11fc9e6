package dombridge.hub.internal.transport.socket;

import dombridge.hub.internal.util.FairShares;
import dombridge.hub.internal.util.Quota;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Shares the input quota among sockets. Half is for messages still arriving, which a client can
 * leave unfinished, so the address that holds most of those loses its oldest. Half is for whole
 * messages that await the loop, which always drain, so there readers pause. Thread-safe.
 */
final class InboundFlowControl {
  /** Messages up to this size are never paused or shed, so a flood of large ones starves nobody. */
  static final int SMALL_BYTES = 2048;

  /** A socket in the middle of a message, or of its login. */
  interface Reader {
    /** Drops the unfinished message and the socket. */
    void shed();
  }

  private record Unfinished(InetAddress address, int bytes) {}

  private final Quota quota;
  private final int maxMessage;
  private final AtomicLong queuedBytes = new AtomicLong();
  private final Map<Reader, Unfinished> unfinished = new HashMap<>();
  private final FairShares<Reader> byAddress = new FairShares<>();
  private final Queue<Runnable> paused = new ConcurrentLinkedQueue<>();
  private long unfinishedBytes;

  InboundFlowControl(Quota quota, int maxMessage) {
    this.quota = quota;
    this.maxMessage = maxMessage;
  }

  /** Records the room that a reader's unfinished message now takes, and sheds others to make it. */
  void hold(Reader reader, InetAddress address, int bytes) {
    List<Reader> evicted = new ArrayList<>(0);
    synchronized (this) {
      Unfinished before = unfinished.put(reader, new Unfinished(address, bytes));
      byAddress.put(address, reader, bytes);
      count(bytes - (before == null ? 0 : before.bytes));
      while (unfinishedBytes > maxUnfinished()) {
        Reader oldest = Objects.requireNonNull(byAddress.evict());
        release(oldest);
        evicted.add(oldest);
      }
    }
    evicted.forEach(Reader::shed);
  }

  synchronized void release(Reader reader) {
    Unfinished held = unfinished.remove(reader);
    if (held != null) {
      byAddress.remove(held.address, reader);
      count(-held.bytes);
    }
  }

  void enqueued(int bytes) {
    quota.acquire(bytes);
    queuedBytes.addAndGet(bytes);
  }

  void dequeued(int bytes) {
    quota.release(bytes);
    queuedBytes.addAndGet(-bytes);
    resumeReaders();
  }

  /** Tells whether the loop is so far behind that readers should wait for it. */
  boolean isBusy() {
    return quota.isOverHalf(queuedBytes.get());
  }

  /** Tells whether pausing was not enough, as when thousands of sockets each send one message. */
  boolean isSwamped() {
    return queuedBytes.get() > quota.limit() + 2 * maxUnfinished();
  }

  /** Runs the task now, or once the loop has caught up. */
  void whenNotBusy(Runnable readOn) {
    if (isBusy()) {
      paused.add(readOn);
      // The loop may have caught up in between.
      resumeReaders();
    } else {
      readOn.run();
    }
  }

  private long maxUnfinished() {
    return Math.max(quota.limit() / 2, maxMessage);
  }

  private void resumeReaders() {
    for (Runnable readOn; !isBusy() && (readOn = paused.poll()) != null; ) {
      readOn.run();
    }
  }

  private void count(int bytes) {
    unfinishedBytes += bytes;
    quota.acquire(bytes);
  }
}
