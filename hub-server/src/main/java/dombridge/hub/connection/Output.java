package dombridge.hub.connection;

import dombridge.hub.runtime.Budget;
import dombridge.wire.Ledger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one connection has to be sent and has not acknowledged, joined into messages. */
final class Output {
  // Beyond this a larger message saves no system calls, and a stalled socket would pin it.
  private static final int MAX_BATCH_BYTES = 64 * 1024;
  // Each batch is a copy, so with memory short many stalled sockets must not have a large one.
  private static final int THRIFTY_BATCH_BYTES = 2048;
  private static final int ROOM_FOR_ACK_AND_PING = 64;
  private static final String PING = "{\"op\":\"ping\"}";

  final Ledger<Packet> ledger = new Ledger<>();
  private final Budget budget;
  private long backlog;
  private boolean pingWanted;

  Output(Budget budget) {
    this.budget = budget;
  }

  long backlog() {
    return backlog;
  }

  void add(Packet packet) {
    ledger.add(packet);
    packet.hold(budget);
    backlog += packet.bytes.length;
  }

  void ping() {
    pingWanted = true;
  }

  boolean acknowledge(long n) {
    return ledger.acknowledge(n, this::release);
  }

  boolean resume(long n) {
    return ledger.resume(n, this::release);
  }

  /** Drops everything, telling the senders who asked to know. */
  void discard() {
    List<Packet> lost = new ArrayList<>();
    ledger.clear(lost::add);
    lost.forEach(this::release);
    lost.forEach(Packet::reportLoss);
  }

  /** Returns the next message to write, or null if there is nothing worth a write. */
  @Nullable Packet nextMessage(int maxMessage) {
    int batch = budget.used() > budget.limit() / 2 ? THRIFTY_BATCH_BYTES : MAX_BATCH_BYTES;
    int room = Math.min(maxMessage, batch) - ROOM_FOR_ACK_AND_PING;
    List<Packet> frames = new ArrayList<>();
    int size = 0;
    for (Packet next; (next = ledger.peekUnwritten()) != null; ledger.markWritten()) {
      if (size + next.bytes.length > room) {
        // A large frame goes alone and uncopied, but a run of them must not hold up an ack.
        if (size > 0 || pingWanted || ledger.isAckDue()) {
          break;
        }
        ledger.markWritten();
        return next;
      }
      frames.add(next);
      size += next.bytes.length + 1;
    }
    if (pingWanted) {
      pingWanted = false;
      frames.add(new Packet(PING));
    }
    if (ledger.isAckDue() || (ledger.owesAck() && !frames.isEmpty())) {
      frames.add(new Packet(ledger.ackFrame()));
    }
    return frames.isEmpty() ? null : join(frames);
  }

  private static Packet join(List<Packet> frames) {
    if (frames.size() == 1) {
      return frames.get(0);
    }
    int size = -1;
    for (Packet frame : frames) {
      size += frame.bytes.length + 1;
    }
    byte[] bytes = new byte[size];
    ByteBuffer message = ByteBuffer.wrap(bytes);
    for (Packet frame : frames) {
      message.put(frame.bytes);
      if (message.hasRemaining()) {
        message.put((byte) '\n');
      }
    }
    return new Packet(bytes);
  }

  private void release(Packet packet) {
    packet.release(budget);
    backlog -= packet.bytes.length;
  }
}
