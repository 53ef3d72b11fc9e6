package dombridge.hub.internal.monitoring;

import dombridge.hub.internal.routing.Envelope;
import dombridge.hub.internal.routing.Failure;
import dombridge.hub.internal.routing.Identity;
import dombridge.hub.internal.routing.TrafficObserver;
import dombridge.wire.Codes;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/** Counts traffic, on the loop. An event that somebody hears costs two additions. */
final class TrafficCounters implements TrafficObserver {
  private static final String OTHER = "OTHER";

  // Listeners choose their own codes, which must not become labels without bound.
  private static final List<String> COUNTED_CODES =
      List.of(
          Codes.BAD_FRAME,
          Codes.BAD_NAME,
          Codes.BAD_DATA,
          Codes.UNSUPPORTED_VERSION,
          Codes.UNAUTHORIZED,
          Codes.FORBIDDEN,
          Codes.NOT_FOUND,
          Codes.NO_LISTENER,
          Codes.LISTENER_FAILED,
          Codes.LISTENER_LOST,
          Codes.TIMEOUT,
          Codes.TOO_LARGE,
          Codes.RATE_LIMITED,
          Codes.OVERLOADED,
          Codes.SLOW_CONSUMER,
          Codes.DISCONNECTED,
          Codes.RESTARTING,
          OTHER);

  final RecentFailures unheardNames = new RecentFailures();
  final RecentFailures failures = new RecentFailures();

  private final Map<String, Long> failed = new ConcurrentHashMap<>();
  private long routed;
  private long delivered;
  private long unheard;

  TrafficCounters() {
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
    refused(failure.code());
    failures.add(name, failure.code(), failure.message(), sender.connection());
  }

  @Override
  public void refused(String code) {
    failed.merge(failed.containsKey(code) ? code : OTHER, 1L, Long::sum);
  }

  MetricsSample.EventCounts counts() {
    return new MetricsSample.EventCounts(routed, delivered, unheard, new TreeMap<>(failed));
  }
}
