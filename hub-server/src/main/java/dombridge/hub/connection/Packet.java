package dombridge.hub.connection;

import static java.nio.charset.StandardCharsets.UTF_8;

import dombridge.hub.routing.Delivery;
import dombridge.hub.routing.Envelope;
import dombridge.hub.runtime.Budget;
import dombridge.wire.JsonBuilder;
import dombridge.wire.Protocol;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A frame, or a message of several, as bytes. It is shared by every connection that it goes to. */
final class Packet {
  private static final int OVERHEAD_BYTES = 48;
  private static final int BYTES_PER_HOLDER = 8;
  private static final Function<Delivery, Packet> FOR_TRUSTED = Packet::forTrusted;
  private static final Function<Delivery, Packet> FOR_OTHERS = Packet::forOthers;

  final byte[] bytes;
  private final @Nullable Runnable lossReport;
  private int holders;

  Packet(String frame) {
    this(frame.getBytes(UTF_8));
  }

  Packet(byte[] bytes) {
    this(bytes, null);
  }

  private Packet(byte[] bytes, @Nullable Runnable lossReport) {
    this.bytes = bytes;
    this.lossReport = lossReport;
  }

  static Packet of(Delivery delivery, boolean trusted) {
    return delivery.encoded(trusted ? FOR_TRUSTED : FOR_OTHERS);
  }

  /** Charges the bytes once, however many connections hold them. */
  void hold(Budget budget) {
    budget.take(cost(holders++ == 0));
  }

  void release(Budget budget) {
    budget.giveBack(cost(--holders == 0));
  }

  void reportLoss() {
    if (lossReport != null) {
      lossReport.run();
    }
  }

  private int cost(boolean soleHolder) {
    return BYTES_PER_HOLDER + (soleHolder ? OVERHEAD_BYTES + bytes.length : 0);
  }

  private static Packet forTrusted(Delivery delivery) {
    return encode(delivery, true);
  }

  private static Packet forOthers(Delivery delivery) {
    return encode(delivery, false);
  }

  private static Packet encode(Delivery delivery, boolean trusted) {
    Envelope event = delivery.event();
    JsonBuilder frame =
        JsonBuilder.frame("emit")
            .text("event", event.name())
            .number("id", delivery.requestId())
            .number("on", delivery.preservedFor());
    if (!delivery.type().equals(Protocol.BROADCAST)) {
      frame.text("type", delivery.type());
    }
    if (delivery.type().equals(Protocol.MONITOR)) {
      frame.number("receivers", delivery.receivers());
      frame.json("to", event.to() == null ? null : event.to().toJson());
    }
    if (trusted) {
      event.sender().writeTo(frame).json("linked", event.linked() ? "true" : null);
    }
    return new Packet(
        frame.json("task", event.task()).json("data", event.data()).end().getBytes(UTF_8),
        delivery.lossReport());
  }
}
