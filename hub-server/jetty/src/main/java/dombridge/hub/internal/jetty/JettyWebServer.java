package dombridge.hub.internal.jetty;

import dombridge.hub.internal.ResolvedHubConfig;
import dombridge.hub.internal.WebServer;
import dombridge.hub.internal.httpapi.HttpApi;
import dombridge.hub.internal.jetty.exchange.ExchangeHandler;
import dombridge.hub.internal.monitoring.MetricsSample;
import dombridge.hub.internal.monitoring.MonitoringRoutes;
import dombridge.hub.internal.transport.TransportContext;
import dombridge.hub.internal.transport.http.Route;
import dombridge.hub.internal.transport.page.FirstPaintRoute;
import dombridge.hub.internal.transport.page.NotFoundRoute;
import java.net.URI;
import org.eclipse.jetty.server.Handler;
import org.jspecify.annotations.Nullable;

/** Puts one hub's routes on Jetty, and adds those that only Jetty has. */
public final class JettyWebServer implements WebServer {
  /** The service that the core looks for. */
  public static final class Provider implements WebServer.Factory {
    @Override
    public WebServer create(
        TransportContext hub,
        ResolvedHubConfig settings,
        Route routes,
        MonitoringRoutes monitoring) {
      return new JettyWebServer(hub, settings, routes, monitoring);
    }
  }

  private final TransportContext hub;
  private final ResolvedHubConfig settings;
  private final Route routes;
  private final HttpApi api;
  private @Nullable EmbeddedJetty embedded;
  private @Nullable PrometheusMetrics metrics;

  private JettyWebServer(
      TransportContext hub,
      ResolvedHubConfig settings,
      Route coreRoutes,
      MonitoringRoutes monitoring) {
    this.hub = hub;
    this.settings = settings;
    this.routes =
        Route.firstOf(
            coreRoutes, monitoring.metricsRoute(PrometheusMetrics.CONTENT_TYPE, this::scrape));
    this.api = new HttpApi(hub);
    monitoring.addStatus(api::status);
    settings
        .webhooks()
        .forEach(webhook -> api.addWebhook(webhook.mask(), webhook.url(), webhook.secret()));
  }

  @Override
  public Handler newHandler() {
    Route fixedViews = new FirstPaintRoute(hub, false);
    var handlers = new Handler.Sequence();
    handlers.addHandler(
        new ExchangeHandler(
            hub,
            exchange ->
                routes.handle(exchange) || api.handle(exchange) || fixedViews.handle(exchange)));
    if (settings.site() != null) {
      handlers.addHandler(SiteHandler.compressed(settings.site()));
    }
    handlers.addHandler(viewsWithParameters());
    return handlers;
  }

  @Override
  public Handler newNotFoundHandler() {
    return new ExchangeHandler(hub, new NotFoundRoute(hub)::handle);
  }

  private Handler viewsWithParameters() {
    return new ExchangeHandler(hub, new FirstPaintRoute(hub, true)::handle);
  }

  @Override
  public URI bind() {
    embedded = new EmbeddedJetty(settings.listen(), hub.memory(), hub.loop());
    return embedded.uri();
  }

  @Override
  public void start() {
    if (embedded != null) {
      embedded.start(
          new Handler.Sequence(newHandler(), newNotFoundHandler()), viewsWithParameters());
    }
  }

  @Override
  public void closeHttpApi() {
    api.close();
  }

  @Override
  public void stop() {
    if (embedded != null) {
      embedded.stop();
    }
  }

  // Micrometer is loaded by the first scrape, so that a hub starts without it.
  private synchronized String scrape(MetricsSample sample) {
    if (metrics == null) {
      metrics = new PrometheusMetrics(sample);
    }
    return metrics.scrape(sample);
  }
}
