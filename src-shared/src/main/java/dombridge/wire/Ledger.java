package dombridge.wire;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One end's count of a connection's frames: what it must keep until acknowledged, and what it owes
 * an ack for. It outlives sockets, and is what makes delivery exactly once.
 *
 * @param <T> an outgoing frame
 */
public final class Ledger<T> {
  /** An ack that found no write to ride on goes out after this long. */
  public static final int ACK_DELAY_MILLIS = 750;

  private static final int ACK_EVERY_FRAMES = 64;
  // A few large frames would otherwise fill the sender's backlog before an ack is due.
  private static final int ACK_EVERY_CHARS = 256 * 1024;
  private static final int SMALLEST_RING = 4;
  private static final int LARGEST_IDLE_RING = 256;

  // A ring whose length is a power of two; frame number n + 1 is at n modulo that length.
  private @Nullable Object[] kept = new Object[SMALLEST_RING];
  private long acknowledged;
  private long written;
  private long added;

  private long received;
  private int unreportedFrames;
  private int unreportedChars;

  /** Counts an outgoing frame, and keeps it until it is acknowledged. */
  public void add(T frame) {
    if (added - acknowledged == kept.length) {
      @Nullable Object[] larger = new Object[kept.length * 2];
      for (long n = acknowledged; n < added; n++) {
        larger[(int) n & (larger.length - 1)] = kept[slot(n)];
      }
      kept = larger;
    }
    kept[slot(added++)] = frame;
  }

  /** Returns the next frame that the current socket has not been given, or null. */
  public @Nullable T peekUnwritten() {
    return written < added ? frameAfter(written) : null;
  }

  /** Records that the frame from {@link #peekUnwritten} was given to the socket. */
  public void markWritten() {
    written++;
  }

  /** Returns how many frames are kept. */
  public int size() {
    return (int) (added - acknowledged);
  }

  /**
   * Lets go of the first {@code n} frames ever added.
   *
   * @return false, having changed nothing, if there never were that many
   */
  public boolean acknowledge(long n, Consumer<T> released) {
    if (n < 0 || n > added) {
      return false;
    }
    while (acknowledged < n) {
      T frame = frameAfter(acknowledged);
      kept[slot(acknowledged++)] = null;
      released.accept(frame);
    }
    if (written < n) {
      written = n;
    }
    if (size() == 0 && kept.length > LARGEST_IDLE_RING) {
      kept = new Object[SMALLEST_RING];
    }
    return true;
  }

  /**
   * Continues on a new socket whose other end has received {@code n} frames; the rest are written
   * again.
   *
   * @return false, having changed nothing, if the frames after {@code n} are not all here
   */
  public boolean resume(long n, Consumer<T> released) {
    if (n < acknowledged || !acknowledge(n, released)) {
      return false;
    }
    written = n;
    return true;
  }

  /** Lets go of every kept frame. */
  public void clear(Consumer<T> released) {
    acknowledge(added, released);
  }

  /** Counts an incoming frame of this many characters. */
  public void countReceived(int chars) {
    received++;
    unreportedFrames++;
    unreportedChars += chars;
  }

  /** Makes an ack due at once, as a {@code ping} does. */
  public void demandAck() {
    unreportedFrames = ACK_EVERY_FRAMES;
  }

  /** Tells whether the next write should carry an ack. */
  public boolean owesAck() {
    return unreportedFrames > 0;
  }

  /** Tells whether an ack is worth a write of its own. */
  public boolean isAckDue() {
    return unreportedFrames >= ACK_EVERY_FRAMES || unreportedChars >= ACK_EVERY_CHARS;
  }

  /** Returns the {@code n} to tell the other end, after which no ack is owed. */
  public long report() {
    unreportedFrames = 0;
    unreportedChars = 0;
    return received;
  }

  /** Returns the {@code ack} frame to send, after which none is owed. */
  public String ackFrame() {
    return "{\"op\":\"ack\",\"n\":" + report() + "}";
  }

  private int slot(long n) {
    return (int) n & (kept.length - 1);
  }

  // Only add() fills the ring, and every slot from acknowledged up to added is filled.
  @SuppressWarnings({"unchecked", "NullAway"})
  private T frameAfter(long n) {
    return (T) kept[slot(n)];
  }
}
