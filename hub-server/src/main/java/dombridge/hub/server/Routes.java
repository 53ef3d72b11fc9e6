package dombridge.hub.server;

import dombridge.hub.http.HttpApi;
import dombridge.hub.ops.Operations;
import dombridge.hub.web.AssetRoute;
import dombridge.hub.web.RouteContext;
import dombridge.hub.web.SiteRoute;
import dombridge.hub.websocket.WebSocketRoute;
import org.eclipse.jetty.server.Handler;

/** Every route of a hub, in the order they are tried, and the state that outlives a request. */
final class Routes {
  private final RouteContext hub;
  private final Settings settings;
  private final HttpApi http;
  private final Operations operations;

  /** {@code drain} starts retiring the hub, for the route that offers that. */
  Routes(RouteContext hub, Settings settings, Runnable drain) {
    this.hub = hub;
    this.settings = settings;
    this.http = new HttpApi(hub);
    this.operations = new Operations(hub, settings.site() != null, drain, http::status);
    settings.webhooks().forEach(webhook -> http.addWebhook(webhook.mask(), webhook.url()));
  }

  Handler newHandler() {
    var routes =
        new Handler.Sequence(
            operations.newHandler(),
            new WebSocketRoute(hub),
            AssetRoute.forClient(),
            http.newHandler());
    if (settings.site() != null) {
      routes.addHandler(new SiteRoute(settings.site()));
    }
    return routes;
  }

  /** Ends whatever the routes hold open. It runs on the loop, as the hub closes. */
  void close() {
    http.close();
  }
}
