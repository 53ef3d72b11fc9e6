package dombridge.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.internal.DefaultHubServer;
import dombridge.hub.support.ChildProcess;
import dombridge.hub.support.Hubs;
import dombridge.hub.testing.TestHub;
import dombridge.spring.autoconfigure.DomBridgeAutoConfiguration;
import java.io.File;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.core.env.MapPropertySource;

/** What turns development mode on. */
class DevToolsIT {
  /** DevTools does nothing under JUnit, so this takes a JVM of its own. */
  static final class Application {
    public static void main(String[] arguments) {
      SpringApplication.run(DomBridgeAutoConfiguration.class, arguments).close();
    }
  }

  @Test
  void theRealDevToolsDoes() {
    String classPath =
        System.getProperty("java.class.path")
            + File.pathSeparator
            + "target/dependency/spring-boot-devtools.jar";
    try (var app =
        new ChildProcess(
            ChildProcess.javaCommand(
                "-cp",
                classPath,
                Application.class.getName(),
                "--spring.main.web-application-type=none",
                "--dombridge.secret=" + Hubs.SECRET),
            Map.of())) {
      assertThat(app.awaitLine("Development mode is on")).contains("restartedMain");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "false, other=1, false",
    "false, dombridge.development=true, true",
    "true, other=1, true",
    "true, dombridge.development=false, false",
    "true, spring.devtools.remote.secret=abc, false"
  })
  void thePropertyDecidesAndARemoteDevToolsDoesNot(boolean devTools, String property, boolean on) {
    new ApplicationContextRunner()
        .withConfiguration(AutoConfigurations.of(DomBridgeAutoConfiguration.class))
        .withPropertyValues("dombridge.secret=" + Hubs.SECRET, property)
        .withInitializer(
            context ->
                context
                    .getEnvironment()
                    .getPropertySources()
                    .addLast(new MapPropertySource(devTools ? "devtools" : "other", Map.of())))
        .run(
            context -> {
              var hub = (DefaultHubServer) context.getBean(TestHub.class).hub();
              assertThat(hub.context().problems().isDevelopment()).isEqualTo(on);
            });
  }
}
