package dombridge.hub.internal.monitoring;

import dombridge.hub.internal.transport.TransportContext;
import java.time.Duration;
import java.util.Map;

/**
 * What the metrics show, read at one moment.
 *
 * @param loopDelay how long the reader waited for the loop
 */
public record MetricsSample(
    ConnectionCounts connections, EventCounts events, Health health, Duration loopDelay) {
  /** Totals since the start, with failures by code. */
  public record EventCounts(long routed, long delivered, long unheard, Map<String, Long> failed) {}

  static MetricsSample take(TransportContext hub, TrafficCounters counters, long askedNanos) {
    return new MetricsSample(
        ConnectionCounts.take(hub),
        counters.counts(),
        Health.of(hub),
        Duration.ofNanos(System.nanoTime() - askedNanos));
  }
}
