package dombridge.hub.internal.routing;

import dombridge.wire.Codes;
import dombridge.wire.Frame;
import dombridge.wire.Protocol;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An event as handed to receivers. All who get it the same way share one, and so its bytes. */
public final class Delivery {
  private final Envelope event;
  private final String type;
  private final @Nullable Call call;
  private long preservedFor = Frame.ABSENT;
  private int receivers;
  private @Nullable Encoded encodings;

  private record Encoded(Object encoding, Object value, @Nullable Encoded next) {}

  Delivery(Envelope event, String type, @Nullable Call call) {
    this.event = event;
    this.type = type;
    this.call = call;
  }

  /** Makes the delivery of one of the hub's {@code eventClient:} events. */
  public static Delivery notice(String name, @Nullable String dataJson) {
    return new Delivery(new Envelope(name, dataJson, Identity.HUB, null), Protocol.BROADCAST, null);
  }

  static Delivery preserved(Envelope event, String type, long subscriptionId) {
    Delivery delivery = new Delivery(event, type, null);
    delivery.preservedFor = subscriptionId;
    return delivery;
  }

  static Delivery toMonitors(Envelope event, int receivers) {
    Delivery delivery = new Delivery(event, Protocol.MONITOR, null);
    delivery.receivers = receivers;
    return delivery;
  }

  /** Returns the event. */
  public Envelope event() {
    return event;
  }

  /** Returns the type of subscription this serves; an addressed event counts as broadcast. */
  public String type() {
    return type;
  }

  /** Returns the id to {@link Router#reply} with, or {@link Frame#ABSENT} if none is wanted. */
  public long requestId() {
    return call == null ? Frame.ABSENT : call.id;
  }

  /** Returns when, by the loop's clock, its sender gives up; 0 for a copy that nobody awaits. */
  public long deadline() {
    return call == null ? 0 : call.deadline;
  }

  /** Tells whether another hub sent it here. */
  public boolean isFromOtherHub() {
    return call != null && call.arrived;
  }

  /** Returns the id of the {@code on} that released this preserved event, or absent. */
  public long preservedFor() {
    return preservedFor;
  }

  /** For a monitor's copy, returns how many receivers got the event itself. */
  public int receivers() {
    return receivers;
  }

  /**
   * Returns what to run if the receiver ends without having acknowledged this, or null if nobody
   * needs telling. A request needs nothing, since its receiver's leaving fails it.
   */
  public @Nullable Runnable lossReport() {
    if (call == null || call.isRequest() || !Protocol.isClaim(type)) {
      return null;
    }
    Caller sender = call.caller;
    Failure lost =
        new Failure(Codes.LISTENER_LOST, "The listener went away, and may not have received this.");
    return () -> sender.fail(lost);
  }

  /** Applies the encoding once, however many receivers ask. Pass the same function object. */
  @SuppressWarnings("unchecked") // Each value was made by the function it is stored with.
  public <T> T encoded(Function<Delivery, T> encoding) {
    for (Encoded each = encodings; each != null; each = each.next) {
      if (each.encoding == encoding) {
        return (T) each.value;
      }
    }
    T value = encoding.apply(this);
    encodings = new Encoded(encoding, value, encodings);
    return value;
  }
}
