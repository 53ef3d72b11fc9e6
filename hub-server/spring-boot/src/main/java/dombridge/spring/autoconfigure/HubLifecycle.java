package dombridge.spring.autoconfigure;

import dombridge.hub.Hub;
import dombridge.hub.HubServer;
import dombridge.hub.internal.DefaultHubServer;
import dombridge.servlet.internal.ServletHub;
import dombridge.spring.HubConfigCustomizer;
import java.util.List;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationListener;
import org.springframework.context.SmartLifecycle;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.core.Ordered;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.Environment;

/**
 * Starts the hub, and stops it in two steps. Pages are sent away before anything else stops. The
 * hub closes once the web server has finished its requests, which may still emit, and before any
 * bean is destroyed.
 */
final class HubLifecycle
    implements ApplicationListener<ContextClosedEvent>, Ordered, SmartLifecycle, DisposableBean {
  // Boot's graceful shutdown is 1024 below the default.
  private static final int AFTER_LAST_REQUEST = SmartLifecycle.DEFAULT_PHASE - 1024 - 1;

  private final DefaultHubServer server;
  private final ServletHub servlets;
  private final ApplicationContext context;
  private volatile boolean running;
  private volatile boolean closing;

  HubLifecycle(
      DomBridgeProperties properties,
      List<HubConfigCustomizer> customizers,
      ApplicationContext context) {
    this.context = context;
    this.server =
        (DefaultHubServer)
            HubServer.create(
                config -> {
                  config.development(hasLocalDevTools(context.getEnvironment()));
                  properties.applyTo(config);
                  customizers.forEach(customizer -> customizer.customize(config));
                });
    try {
      this.servlets = new ServletHub(server, properties.path());
    } catch (IllegalArgumentException wrong) {
      server.close();
      throw new IllegalArgumentException(
          "The property dombridge.path is wrong. " + wrong.getMessage(), wrong);
    }
  }

  /**
   * DevTools adds its default properties only where it is active, so not in a packaged application
   * or a test. With a remote secret it also does on a server.
   */
  private static boolean hasLocalDevTools(Environment environment) {
    return environment instanceof ConfigurableEnvironment configurable
        && configurable.getPropertySources().contains("devtools")
        && !environment.containsProperty("spring.devtools.remote.secret");
  }

  DefaultHubServer server() {
    return server;
  }

  ServletHub servlets() {
    return servlets;
  }

  /** Spring reflects on a bean's class, and one method of the server's names a Jetty type. */
  Hub asBean() {
    return Proxies.of(Hub.class, call -> call.on(server));
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // A child context's events arrive here too.
  public void onApplicationEvent(ContextClosedEvent event) {
    if (event.getApplicationContext() == context) {
      closing = true;
      server.stopServing();
    }
  }

  @Override
  public int getOrder() {
    return Ordered.HIGHEST_PRECEDENCE;
  }

  @Override
  public int getPhase() {
    return AFTER_LAST_REQUEST;
  }

  @Override
  public void start() {
    running = true;
  }

  // A context that is only paused, as a cached one is between tests, needs its listeners again.
  @Override
  public void stop() {
    running = false;
    if (closing) {
      server.close();
    }
  }

  @Override
  public boolean isRunning() {
    return running;
  }

  @Override
  public void destroy() {
    server.closeAndEndThreads();
  }
}
