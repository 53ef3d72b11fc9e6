package dombridge.hub.server;

import dombridge.hub.web.AssetRoute;
import dombridge.hub.web.RouteContext;
import dombridge.hub.web.SiteRoute;
import dombridge.hub.websocket.WebSocketRoute;
import org.eclipse.jetty.server.Handler;

/** Every route of a hub, in the order they are tried, and the state that outlives a request. */
final class Routes {
  private final RouteContext hub;
  private final Settings settings;

  /** {@code drain} starts retiring the hub, for the route that offers that. */
  Routes(RouteContext hub, Settings settings, Runnable drain) {
    this.hub = hub;
    this.settings = settings;
  }

  Handler newHandler() {
    var routes = new Handler.Sequence(new WebSocketRoute(hub), AssetRoute.forClient());
    if (settings.site() != null) {
      routes.addHandler(new SiteRoute(settings.site()));
    }
    return routes;
  }

  /** Ends whatever the routes hold open. It runs on the loop, as the hub closes. */
  void close() {}
}
