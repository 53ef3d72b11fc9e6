package dombridge.spring.autoconfigure;

import dombridge.hub.internal.monitoring.Health;
import org.springframework.boot.actuate.autoconfigure.health.ConditionalOnEnabledHealthIndicator;
import org.springframework.boot.actuate.health.HealthIndicator;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The hub's part of Actuator's health, whose types Boot 4 moved to other packages. */
final class HealthConfigurations {
  private static final String BEAN = "dombridgeHealthIndicator";

  private HealthConfigurations() {}

  private static String statusOf(Health health) {
    return switch (health) {
      case OK, DEGRADED -> "UP";
      case DRAINING -> "OUT_OF_SERVICE";
      case CUT_OFF, FAILED -> "DOWN";
    };
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(ConditionalOnEnabledHealthIndicator.class)
  static class Boot3 {
    @Bean(BEAN)
    @ConditionalOnMissingBean(name = BEAN)
    @ConditionalOnEnabledHealthIndicator("dombridge")
    HealthIndicator indicator(HubLifecycle hub) {
      return () -> {
        Health health = Health.of(hub.server().context());
        return org.springframework.boot.actuate.health.Health.status(statusOf(health))
            .withDetail("state", health.toString())
            .build();
      };
    }
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(org.springframework.boot.health.contributor.HealthIndicator.class)
  static class Boot4 {
    @Bean(BEAN)
    @ConditionalOnMissingBean(name = BEAN)
    @org.springframework.boot.health.autoconfigure.contributor.ConditionalOnEnabledHealthIndicator(
        "dombridge")
    org.springframework.boot.health.contributor.HealthIndicator indicator(HubLifecycle hub) {
      return () -> {
        Health health = Health.of(hub.server().context());
        return org.springframework.boot.health.contributor.Health.status(statusOf(health))
            .withDetail("state", health.toString())
            .build();
      };
    }
  }
}
