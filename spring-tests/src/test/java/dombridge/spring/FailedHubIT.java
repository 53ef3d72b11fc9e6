package dombridge.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.HubServer;
import dombridge.hub.support.Http;
import dombridge.hub.support.LoopKiller;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.test.util.ReflectionTestUtils;

/** An application whose hub has lost its loop. */
class FailedHubIT {
  @Test
  void theHubsRouteActuatorAndTheMetricAllSaySo() {
    try (var app = new RunningApp(List.of(Backoffice.class, BackofficeIT.Sessions.class))) {
      Object lifecycle = app.context.getBean("dombridgeLifecycle");
      LoopKiller.kill(ReflectionTestUtils.<HubServer>invokeMethod(lifecycle, "server"));

      Http own = app.newDevice().get("dombridge/health");
      assertThat(own.status()).isEqualTo(503);
      assertThat(own.text()).contains("failed");
      assertThat(app.newDevice().get("actuator/health").text()).contains("DOWN");
      MeterRegistry meters = app.context.getBean(MeterRegistry.class);
      assertThat(meters.get("dombridge.health").tag("status", "failed").gauge().value()).isOne();
    }
  }
}
