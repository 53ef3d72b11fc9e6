package dombridge.hub.internal.monitoring;

import dombridge.hub.internal.json.JsonBinding;
import dombridge.hub.internal.routing.RefusalException;
import dombridge.hub.internal.transport.TransportContext;
import dombridge.hub.internal.transport.http.AssetRoute;
import dombridge.hub.internal.transport.http.HttpErrors;
import dombridge.hub.internal.transport.http.HttpExchange;
import dombridge.hub.internal.transport.http.Route;
import dombridge.hub.internal.util.WorkerPool;
import dombridge.wire.Codes;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The operators' routes: health, status, draining and the inspector. */
public final class MonitoringRoutes implements Route {
  private static final Duration LOOP_WAIT = Duration.ofSeconds(5);
  private static final String DEVELOPMENT_SCRIPT =
      "dombridge/hub/internal/monitoring/development.js";

  private final TransportContext hub;
  private final Runnable drain;
  private final TrafficCounters counters = new TrafficCounters();
  private final StatusReport status;
  private final Inspector inspector;
  private final Route files;

  /** Starts counting. {@code drain} starts retiring the hub. */
  public MonitoringRoutes(TransportContext hub, boolean hasSite, Runnable drain) {
    this.hub = hub;
    this.drain = drain;
    this.status = new StatusReport(hub, counters);
    this.inspector = new Inspector(hub, counters, status, hasSite);
    Map<String, String> development =
        hub.problems().isDevelopment()
            ? Map.of("/hub/development.js", DEVELOPMENT_SCRIPT)
            : Map.of();
    this.files = Route.firstOf(Inspector.newFiles(), new AssetRoute(development, Map.of()));
    hub.loop().execute(() -> hub.router().observe(counters));
  }

  /** Adds keys to {@code /status}. The supplier runs on the loop. */
  public void addStatus(Supplier<Map<String, ?>> keys) {
    status.add(keys);
  }

  /** Tells whether a request's origin is allowed. If not, answers it and tells the inspector. */
  public boolean admitsOrigin(HttpExchange exchange) {
    String origin = exchange.header("Origin");
    if (origin == null || hub.origins().admits(origin, exchange)) {
      return true;
    }
    inspector.refusedOrigins.add(origin, Codes.FORBIDDEN, "", "");
    hub.router().countRefusal(Codes.FORBIDDEN);
    exchange.sendLine(403, "This page's origin is not the hub's; see --allow-origin.");
    return false;
  }

  /** Any thread may ask, even once the loop has died. */
  public Health health() {
    return Health.of(hub);
  }

  /** Reads what the metrics show, from any thread. It never completes once the hub has closed. */
  public CompletableFuture<MetricsSample> sample() {
    long asked = System.nanoTime();
    return hub.loop().ask(() -> MetricsSample.take(hub, counters, asked));
  }

  /** Returns {@code /metrics}, written by a function that does not run on the loop. */
  public Route metricsRoute(String contentType, Function<MetricsSample, String> format) {
    return exchange -> {
      long asked = System.nanoTime();
      return exchange.path().equals("/metrics")
          && serveTrusted(
              exchange,
              "GET",
              () ->
                  answer(
                      exchange,
                      () -> MetricsSample.take(hub, counters, asked),
                      sample -> exchange.sendText(200, contentType, format.apply(sample))));
    };
  }

  @Override
  public boolean handle(HttpExchange exchange) {
    return switch (exchange.path()) {
      case "/health" -> serve(exchange, "GET", () -> answerHealth(exchange));
      case "/status" -> serveTrusted(exchange, "GET", () -> answerJson(exchange, status::read));
      case "/drain" -> serveTrusted(exchange, "POST", () -> drain(exchange));
      case "/inspect/state" -> serveTrusted(exchange, "GET", () -> inspect(exchange));
      case "/inspect/" -> serve(exchange, "GET", () -> redirect(exchange, "../inspect"));
      default -> files.handle(exchange);
    };
  }

  private void answerHealth(HttpExchange exchange) {
    Health health = health();
    exchange.sendJson(
        health.takesNewPages() ? 200 : 503, JsonBinding.write(Map.of("status", health.toString())));
  }

  private void inspect(HttpExchange exchange) {
    List<String> types = exchange.parameters("type");
    answerJson(exchange, () -> inspector.read(types));
  }

  // Pages are refused at once, but closing waits for the answer: with no pages it is instant.
  private void drain(HttpExchange exchange) {
    answer(
        exchange,
        () -> {
          var unused = hub.connections().drain();
          int pages = ConnectionCounts.take(hub).pages();
          return Map.of("status", Health.DRAINING.toString(), "pages", pages);
        },
        result -> {
          exchange.whenDone(drain);
          exchange.sendJson(202, JsonBinding.write(result));
        });
  }

  private static void redirect(HttpExchange exchange, String location) {
    exchange.addHeader("Location", location);
    exchange.sendLine(302, location);
  }

  private static boolean serve(HttpExchange exchange, String method, Runnable route) {
    String allowed = method.equals("GET") ? "GET, HEAD" : method;
    if (List.of(allowed.split(", ", -1)).contains(exchange.method())) {
      route.run();
    } else {
      exchange.addHeader("Allow", allowed);
      exchange.refuse(HttpErrors.withStatus(405, Codes.BAD_FRAME, "Use " + method + "."));
    }
    return true;
  }

  private boolean serveTrusted(HttpExchange exchange, String method, Runnable route) {
    boolean trusted = hub.secret().authorizes(exchange.header("Authorization"));
    return serve(
        exchange,
        method,
        trusted ? route : () -> exchange.refuse(new RefusalException(HttpErrors.NEEDS_SECRET)));
  }

  private void answerJson(HttpExchange exchange, Supplier<Object> read) {
    answer(exchange, read, result -> exchange.succeed(JsonBinding.write(result)));
  }

  /** Reads something on the loop, and answers with it on another thread. */
  private <T> void answer(HttpExchange exchange, Supplier<T> read, Consumer<T> send) {
    if (hub.loop().hasFailed()) {
      exchange.refuse(
          HttpErrors.withStatus(
              503, Codes.DISCONNECTED, "The hub's event loop has died; restart it."));
      return;
    }
    CompletableFuture<T> result = hub.loop().ask(read);
    WorkerPool.unlessDone(
        result, LOOP_WAIT, () -> result.completeExceptionally(new TimeoutException()));
    var unused =
        result
            .thenAcceptAsync(send, exchange.executor())
            .exceptionally(failure -> fail(exchange, failure));
  }

  private static @Nullable Void fail(HttpExchange exchange, Throwable failure) {
    if (failure.getCause() instanceof TimeoutException) {
      exchange.refuse(HttpErrors.withStatus(503, Codes.TIMEOUT, "The hub is too busy, or closed."));
    } else {
      exchange.abort(failure);
    }
    return null;
  }
}
