package dombridge.hub.connection;

import static java.nio.charset.StandardCharsets.UTF_8;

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
  private static final int ROOM_FOR_ACK_AND_PING = 64;
  private static final byte[] PING = "{\"op\":\"ping\"}".getBytes(UTF_8);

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
  @Nullable ByteBuffer nextMessage(int maxMessage) {
    int room = Math.min(maxMessage, MAX_BATCH_BYTES) - ROOM_FOR_ACK_AND_PING;
    List<byte[]> frames = new ArrayList<>();
    int size = 0;
    for (Packet next; (next = ledger.peekUnwritten()) != null; ledger.markWritten()) {
      if (size > 0 && size + next.bytes.length > room) {
        break;
      }
      frames.add(next.bytes);
      size += next.bytes.length + 1;
    }
    if (size <= room + 1) {
      if (pingWanted) {
        pingWanted = false;
        frames.add(PING);
      }
      if (ledger.isAckDue() || (ledger.owesAck() && !frames.isEmpty())) {
        frames.add(ledger.ackFrame().getBytes(UTF_8));
      }
    }
    return frames.isEmpty() ? null : join(frames);
  }

  private static ByteBuffer join(List<byte[]> frames) {
    if (frames.size() == 1) {
      return ByteBuffer.wrap(frames.get(0));
    }
    int size = -1;
    for (byte[] frame : frames) {
      size += frame.length + 1;
    }
    ByteBuffer message = ByteBuffer.allocate(size);
    for (byte[] frame : frames) {
      message.put(frame);
      if (message.hasRemaining()) {
        message.put((byte) '\n');
      }
    }
    return message.flip();
  }

  private void release(Packet packet) {
    packet.release(budget);
    backlog -= packet.bytes.length;
  }
}
