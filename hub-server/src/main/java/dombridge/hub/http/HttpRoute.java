package dombridge.hub.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dombridge.hub.connection.Limits;
import dombridge.hub.routing.Envelope;
import dombridge.hub.routing.Failure;
import dombridge.hub.routing.Identity;
import dombridge.hub.web.RouteContext;
import dombridge.wire.Codes;
import java.util.List;
import java.util.Map;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.jspecify.annotations.Nullable;

/** Takes each request of the API to what it asks for. */
final class HttpRoute extends Handler.Abstract {
  private enum Route {
    LISTEN("GET"),
    EMIT("GET", "POST"),
    UPDATE("GET", "POST"),
    REQUEST("POST"),
    CALLBACK("GET", "POST", "DELETE"),
    LINK("GET", "POST", "DELETE");

    private final String methods;

    Route(String... methods) {
      this.methods = String.join(", ", methods);
    }
  }

  private static final Map<String, Route> ROUTES =
      Map.of(
          "/listen/", Route.LISTEN,
          "/on/", Route.LISTEN,
          "/emit/", Route.EMIT,
          "/fire/", Route.EMIT,
          "/update/", Route.UPDATE,
          "/push/", Route.UPDATE,
          "/request/", Route.REQUEST,
          "/callback/", Route.CALLBACK,
          "/link/", Route.LINK);
  private static final int PREFLIGHT_SECONDS = 600;

  private final HttpApi api;
  private final RouteContext hub;

  HttpRoute(HttpApi api) {
    this.api = api;
    this.hub = api.hub;
  }

  static boolean claims(Request request) {
    return ROUTES.containsKey(firstSegment(path(request)));
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) {
    String path = path(request);
    String prefix = firstSegment(path);
    Route route = ROUTES.get(prefix);
    if (route == null) {
      return false;
    }
    var exchange = new Exchange(request, response, callback);
    exchange.attempt(() -> admit(exchange, route, path.substring(prefix.length())));
    return true;
  }

  private void admit(Exchange exchange, Route route, String rest) {
    api.gate.checkOrigin(exchange);
    if (exchange.is("OPTIONS")) {
      answerPreflight(exchange, route);
    } else if (List.of(route.methods.split(", ", -1)).contains(exchange.request.getMethod())) {
      boolean needsSecret = route == Route.CALLBACK || route == Route.LINK;
      api.gate.admit(exchange, needsSecret, caller -> serve(exchange, caller, route, rest));
    } else {
      exchange.response.getHeaders().put(HttpHeader.ALLOW, route.methods);
      throw new Refusal(
          HttpStatus.METHOD_NOT_ALLOWED_405,
          new Failure(Codes.BAD_FRAME, "This route takes " + route.methods + "."));
    }
  }

  private void serve(Exchange exchange, Identity caller, Route route, String rest) {
    if (route == Route.LINK && rest.equals(Link.EXCHANGE)) {
      // The other hub has bounded each event, and the input budget bounds the whole.
      Body.read(hub, exchange, caller, Integer.MAX_VALUE, body -> exchangeBatch(exchange, body));
      return;
    }
    Body.read(
        hub,
        exchange,
        caller,
        hub.connections().limits().maxMessage(),
        body -> {
          var payload = new Payload(exchange, body);
          exchange.continueOn(
              hub.loop(),
              switch (route) {
                case LISTEN -> listen(exchange, caller, new Mask(Forms.decodePath(rest)));
                case EMIT -> emit(exchange, caller, Forms.decodePath(rest), payload);
                case UPDATE -> update(exchange, caller, Forms.decodePath(rest), payload);
                case REQUEST -> request(exchange, caller, Forms.decodePath(rest), payload);
                case CALLBACK -> callback(exchange, rest, payload);
                case LINK -> link(exchange, Forms.decodePath(rest));
              });
        });
  }

  // Each of these reads its request at once, and returns what is left for the loop to do.

  private Runnable listen(Exchange exchange, Identity caller, Mask mask) {
    if (!caller.trusted() && !hub.router().access().untrustedMayHearSome(mask.pattern())) {
      throw new Refusal(
          Codes.FORBIDDEN,
          "Without the hub's secret you hear only names that match --public or --open, and are"
              + " neither --internal nor reserved. None fits this mask.");
    }
    return () -> api.streams.open(exchange, caller, mask);
  }

  private Runnable emit(Exchange exchange, Identity caller, String name, Payload payload) {
    TaskChange change = TaskChange.read(payload.fields());
    if (change.id() != null) {
      throw TaskChange.misplaced("id");
    }
    requireSame("event", change.event(), name);
    return () -> api.tasks.start(name, change, caller, exchange);
  }

  private Runnable update(Exchange exchange, Identity caller, String id, Payload payload) {
    TaskChange change = TaskChange.read(payload.fields());
    requireSame("id", change.id(), id);
    return () -> api.tasks.update(id, change, caller, exchange);
  }

  private Runnable request(Exchange exchange, Identity caller, String name, Payload payload) {
    int timeout = payload.timeoutMillis();
    var event = new Envelope(name, payload.data(), caller, null);
    api.tasks.checkSize(event.data());
    if (!caller.trusted()) {
      if (timeout > Limits.MAX_UNTRUSTED_TIMEOUT_MILLIS) {
        throw new Refusal(
            HttpStatus.BAD_REQUEST_400,
            new Failure(Codes.OVERLOADED, "Use a timeout of at most 5 minutes."));
      }
      api.gate.countRequest(exchange);
    }
    return () -> hub.router().request(event, timeout, exchange);
  }

  private Runnable callback(Exchange exchange, String rest, Payload payload) {
    if (exchange.is("DELETE")) {
      return () -> answerRemoval(exchange, "webhook", rest, api.webhooks.remove(rest));
    }
    int slash = rest.indexOf('/');
    if (slash < 0) {
      throw Refusal.badData("Give a mask and a URL: /callback/MASK/BASE64_URL.");
    }
    var mask = new Mask(Forms.decodePath(rest.substring(0, slash)));
    Target target = Target.ofBase64(Forms.decodePath(rest.substring(slash + 1)));
    Signer signer = Signer.read(payload.fields());
    return () -> {
      String answer = Exchange.ok(api.webhooks.add(mask, target, signer)).end();
      hub.router().cluster().whenKnown(() -> exchange.succeed(answer));
    };
  }

  private Runnable link(Exchange exchange, String rest) {
    if (exchange.is("DELETE")) {
      return () -> answerRemoval(exchange, "link", rest, api.links.remove(rest));
    }
    Target target = Target.ofBase64(rest).asHub();
    return () -> api.links.add(target, exchange);
  }

  private void exchangeBatch(Exchange exchange, byte[] body) {
    Batch batch = Batch.parse(new String(body, UTF_8));
    exchange.continueOn(hub.loop(), () -> api.links.peers.answer(batch, exchange));
  }

  private static void answerRemoval(Exchange exchange, String kind, String id, boolean found) {
    if (!found) {
      throw new Refusal(Refusal.NOT_FOUND, "No " + kind + " has that id; /status lists them.");
    }
    exchange.succeed(Exchange.ok(id).end());
  }

  private static void requireSame(String field, @Nullable String given, String inPath) {
    if (given != null && !given.equals(inPath)) {
      throw TaskChange.misplaced(field);
    }
  }

  private static void answerPreflight(Exchange exchange, Route route) {
    exchange
        .response
        .getHeaders()
        .put(HttpHeader.ALLOW, route.methods)
        .put(HttpHeader.ACCESS_CONTROL_ALLOW_METHODS, route.methods)
        .put(HttpHeader.ACCESS_CONTROL_MAX_AGE, PREFLIGHT_SECONDS)
        .put(
            HttpHeader.ACCESS_CONTROL_ALLOW_HEADERS,
            exchange.header(HttpHeader.ACCESS_CONTROL_REQUEST_HEADERS));
    exchange.response.setStatus(HttpStatus.NO_CONTENT_204);
    exchange.callback.succeeded();
  }

  // As it was sent: Jetty's tidied path has lost semicolons and dots that may belong to a name.
  private static String path(Request request) {
    String sent = requireNonNullElse(request.getHttpURI().getPath(), "");
    String mount = requireNonNullElse(Request.getContextPath(request), "").replaceFirst("/$", "");
    return sent.startsWith(mount) ? sent.substring(mount.length()) : "";
  }

  private static String firstSegment(String path) {
    return path.substring(0, path.indexOf('/', 1) + 1);
  }
}
