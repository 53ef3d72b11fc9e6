package dombridge.spring.autoconfigure;

import dombridge.hub.internal.monitoring.Metric;
import dombridge.hub.internal.monitoring.MetricsSample;
import dombridge.hub.internal.monitoring.MonitoringRoutes;
import dombridge.hub.internal.util.Waits;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.ToDoubleFunction;

/** Shows the hub's metrics in the application's registry. Thread-safe. */
final class HubMeters implements MeterBinder {
  // Long enough for the meters of one scrape to share a sample.
  private static final Duration FRESH = Duration.ofMillis(50);
  private static final Duration LOOP_WAIT = Duration.ofSeconds(1);

  private final MonitoringRoutes monitoring;
  private CompletableFuture<MetricsSample> asked;
  private MetricsSample latest;
  private long sampledAt = System.nanoTime();

  HubMeters(MonitoringRoutes monitoring) {
    this.monitoring = monitoring;
    this.asked = monitoring.sample();
    this.latest = asked.join();
  }

  @Override
  public void bindTo(MeterRegistry registry) {
    for (Metric metric : Metric.all(sample())) {
      ToDoubleFunction<HubMeters> value = self -> metric.value().applyAsDouble(self.sample());
      String[] tags = metric.tags().toArray(String[]::new);
      if (metric.isCounter()) {
        FunctionCounter.builder(metric.name(), this, value)
            .description(metric.help())
            .tags(tags)
            .register(registry);
      } else {
        Gauge.builder(metric.name(), this, value)
            .description(metric.help())
            .tags(tags)
            .register(registry);
      }
    }
  }

  /**
   * A hub that is closed or far behind is waited for once, and then shows its last sample, but for
   * its health.
   */
  private synchronized MetricsSample sample() {
    if (asked.isDone() && System.nanoTime() - sampledAt > FRESH.toNanos()) {
      asked = monitoring.sample();
      if (Waits.atMost(LOOP_WAIT, asked)) {
        latest = asked.join();
      }
      sampledAt = System.nanoTime();
    }
    return new MetricsSample(
        latest.connections(), latest.events(), monitoring.health(), latest.loopDelay());
  }
}
