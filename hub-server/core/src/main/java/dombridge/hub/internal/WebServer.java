package dombridge.hub.internal;

import dombridge.hub.internal.monitoring.MonitoringRoutes;
import dombridge.hub.internal.transport.TransportContext;
import dombridge.hub.internal.transport.http.Route;
import java.net.URI;
import org.eclipse.jetty.server.Handler;

/** What {@code dombridge-hub} adds to the core: Jetty, the HTTP API, the site and the metrics. */
public interface WebServer {
  /** The service that {@code dombridge-hub} provides. */
  interface Factory {
    /**
     * Makes the server of one hub, which serves {@code routes} before its own.
     *
     * @throws IllegalArgumentException if a setting is wrong
     */
    WebServer create(
        TransportContext hub,
        ResolvedHubConfig settings,
        Route routes,
        MonitoringRoutes monitoring);
  }

  /** Returns a new handler for all the routes, to mount in another server. */
  Handler newHandler();

  /** Returns a new handler that gives the error page of an unknown address. */
  Handler newNotFoundHandler();

  /** Takes the configured port, and returns its address. Nothing is served until {@link #start}. */
  URI bind();

  /** Serves the port, if one was taken. */
  void start();

  /** Ends the streams, webhooks and links. It runs on the loop, as the hub closes. */
  void closeHttpApi();

  /** Frees the port, if one was taken. */
  void stop();
}
