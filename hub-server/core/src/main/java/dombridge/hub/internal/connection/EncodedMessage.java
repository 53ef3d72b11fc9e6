package dombridge.hub.internal.connection;

import static java.nio.charset.StandardCharsets.UTF_8;

import dombridge.hub.internal.routing.Delivery;
import dombridge.hub.internal.routing.Envelope;
import dombridge.hub.internal.util.Quota;
import dombridge.wire.JsonBuilder;
import dombridge.wire.Protocol;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A frame, several frames or a stream's event, as bytes that all its receivers share. */
public final class EncodedMessage {
  private static final int OVERHEAD_BYTES = 48;
  private static final int BYTES_PER_HOLDER = 8;
  private static final Function<Delivery, EncodedMessage> FOR_TRUSTED = EncodedMessage::forTrusted;
  private static final Function<Delivery, EncodedMessage> FOR_OTHERS = EncodedMessage::forOthers;

  public final byte[] bytes;
  private final @Nullable Runnable lossReport;
  private int holders;

  public EncodedMessage(String frame) {
    this(frame.getBytes(UTF_8));
  }

  EncodedMessage(byte[] bytes) {
    this(bytes, null);
  }

  private EncodedMessage(byte[] bytes, @Nullable Runnable lossReport) {
    this.bytes = bytes;
    this.lossReport = lossReport;
  }

  static EncodedMessage of(Delivery delivery, boolean trusted) {
    return delivery.encoded(trusted ? FOR_TRUSTED : FOR_OTHERS);
  }

  /** Charges the bytes once, however many receivers hold them. */
  public void hold(Quota quota) {
    quota.acquire(cost(holders++ == 0));
  }

  public void release(Quota quota) {
    quota.release(cost(--holders == 0));
  }

  void reportLoss() {
    if (lossReport != null) {
      lossReport.run();
    }
  }

  private int cost(boolean soleHolder) {
    return BYTES_PER_HOLDER + (soleHolder ? OVERHEAD_BYTES + bytes.length : 0);
  }

  private static EncodedMessage forTrusted(Delivery delivery) {
    return encode(delivery, true);
  }

  private static EncodedMessage forOthers(Delivery delivery) {
    return encode(delivery, false);
  }

  private static EncodedMessage encode(Delivery delivery, boolean trusted) {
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
      frame.json("to", EnvelopeCodec.writeAddress(event.to()));
    }
    if (trusted) {
      EnvelopeCodec.writeSender(event.sender(), frame)
          .text("ip", event.sender().ip())
          .json("linked", event.linked() ? "true" : null);
    }
    return new EncodedMessage(
        frame.json("task", event.task()).endWith("data", event.data()).getBytes(UTF_8),
        delivery.lossReport());
  }
}
