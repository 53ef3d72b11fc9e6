package dombridge.hub.ops;

import dombridge.hub.web.RouteContext;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.jetty.http.HttpMethod;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.jspecify.annotations.Nullable;

/** The operators' routes, and the counts behind them. */
public final class Operations {
  private final RouteContext hub;
  private final Runnable drain;
  private final Activity activity = new Activity();
  private final StatusReport status;
  private final Inspector inspector;
  private @Nullable Metrics metrics;

  /**
   * Starts counting.
   *
   * @param httpState gives, on the loop, the HTTP API's part of the status
   */
  public Operations(
      RouteContext hub, boolean hasSite, Runnable drain, Supplier<Map<String, ?>> httpState) {
    this.hub = hub;
    this.drain = drain;
    this.status = new StatusReport(hub, activity, httpState);
    this.inspector = new Inspector(hub, activity, status, hasSite);
    hub.loop().execute(() -> hub.router().observe(activity));
  }

  /** Returns a handler, which must come before the WebSocket's to see the origins it refuses. */
  public Handler newHandler() {
    return new Handler.Sequence(new Routes(), Inspector.newFiles());
  }

  private void health(Exchange exchange) {
    Health health = Health.of(hub);
    exchange.sendJson(
        health == Health.OK ? HttpStatus.OK_200 : HttpStatus.SERVICE_UNAVAILABLE_503,
        Map.of("status", health.toString()));
  }

  private void status(Exchange exchange) {
    exchange.ask(hub.loop(), status::read, report -> exchange.sendJson(HttpStatus.OK_200, report));
  }

  private void inspection(Exchange exchange) {
    List<String> types = exchange.parameters("type");
    exchange.ask(
        hub.loop(),
        () -> inspector.read(types),
        state -> exchange.sendJson(HttpStatus.OK_200, state));
  }

  private void metrics(Exchange exchange) {
    long asked = System.nanoTime();
    exchange.ask(
        hub.loop(),
        () ->
            new Metrics.Sample(
                Census.take(hub),
                activity.counts(),
                Health.of(hub),
                Duration.ofNanos(System.nanoTime() - asked)),
        sample -> exchange.send(HttpStatus.OK_200, Metrics.CONTENT_TYPE, scrape(sample)));
  }

  // Micrometer is loaded by the first scrape, so that a hub starts without it.
  private synchronized String scrape(Metrics.Sample sample) {
    if (metrics == null) {
      metrics = new Metrics(sample);
    }
    return metrics.scrape(sample);
  }

  // Pages are refused before the answer goes, but closing waits for it: with no pages it is
  // instant.
  private void drain(Exchange exchange) {
    exchange.ask(
        hub.loop(),
        () -> {
          var unused = hub.connections().drain();
          return Map.of("status", Health.DRAINING.toString(), "pages", Census.take(hub).pages());
        },
        answer -> exchange.followedBy(drain).sendJson(HttpStatus.ACCEPTED_202, answer));
  }

  private final class Routes extends Handler.Abstract {
    @Override
    public boolean handle(Request request, Response response, Callback callback) {
      var exchange = new Exchange(request, response, callback);
      return switch (String.valueOf(Request.getPathInContext(request))) {
        case "/health" -> exchange.serve(HttpMethod.GET, Operations.this::health);
        case "/status" -> exchange.serve(HttpMethod.GET, trusted(Operations.this::status));
        case "/metrics" -> exchange.serve(HttpMethod.GET, trusted(Operations.this::metrics));
        case "/drain" -> exchange.serve(HttpMethod.POST, trusted(Operations.this::drain));
        case "/inspect/state" ->
            exchange.serve(HttpMethod.GET, trusted(Operations.this::inspection));
        case "/inspect/" -> exchange.serve(HttpMethod.GET, each -> each.redirect("../inspect"));
        case "/hub" -> {
          inspector.noteIfRefused(request);
          yield false;
        }
        default -> false;
      };
    }

    private Consumer<Exchange> trusted(Consumer<Exchange> route) {
      return exchange -> {
        if (exchange.admit(hub.secret())) {
          route.accept(exchange);
        }
      };
    }
  }
}
