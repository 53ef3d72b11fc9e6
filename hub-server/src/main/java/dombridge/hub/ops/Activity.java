package dombridge.hub.ops;

import dombridge.hub.routing.Envelope;
import dombridge.hub.routing.Failure;
import dombridge.hub.routing.Identity;
import dombridge.hub.routing.Observer;
import dombridge.wire.Codes;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Counts traffic, on the loop. An event that somebody hears costs two additions. */
final class Activity implements Observer {
  private static final String OTHER = "OTHER";

  // Listeners choose their own codes, which must not become labels without bound.
  private static final List<String> COUNTED_CODES =
      List.of(
          Codes.BAD_FRAME,
          Codes.BAD_NAME,
          Codes.BAD_DATA,
          Codes.FORBIDDEN,
          Codes.NO_LISTENER,
          Codes.LISTENER_FAILED,
          Codes.LISTENER_LOST,
          Codes.TIMEOUT,
          Codes.TOO_LARGE,
          Codes.RATE_LIMITED,
          Codes.OVERLOADED,
          Codes.DISCONNECTED,
          Codes.RESTARTING,
          OTHER);

  /** Totals since the start. */
  record Counts(long routed, long delivered, long unheard, Map<String, Long> failed) {}

  final Incidents unheardNames = new Incidents();
  final Incidents failures = new Incidents();

  private final Map<String, Long> failed = new TreeMap<>();
  private long routed;
  private long delivered;
  private long unheard;

  Activity() {
    COUNTED_CODES.forEach(code -> failed.put(code, 0L));
  }

  @Override
  public void routed(Envelope event, int receivers) {
    routed++;
    delivered += receivers;
    // It is normal for presence to have no listener, and for an address to be empty.
    if (receivers == 0 && event.to() == null && !event.sender().equals(Identity.HUB)) {
      unheard++;
      unheardNames.add(event.name(), Codes.NO_LISTENER, "", event.sender().connection());
    }
  }

  @Override
  public void failed(String name, Identity sender, Failure failure) {
    failed.merge(failed.containsKey(failure.code()) ? failure.code() : OTHER, 1L, Long::sum);
    failures.add(name, failure.code(), failure.message(), sender.connection());
  }

  Counts counts() {
    return new Counts(routed, delivered, unheard, new TreeMap<>(failed));
  }
}
