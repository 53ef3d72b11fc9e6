package dombridge.hub.internal.httpapi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dombridge.hub.internal.connection.Limits;
import dombridge.hub.internal.jetty.exchange.JettyExchange;
import dombridge.hub.internal.routing.Envelope;
import dombridge.hub.internal.routing.Identity;
import dombridge.hub.internal.routing.RefusalException;
import dombridge.hub.internal.service.TaskChange;
import dombridge.hub.internal.service.TaskService;
import dombridge.hub.internal.transport.TransportContext;
import dombridge.hub.internal.transport.http.HttpErrors;
import dombridge.wire.Codes;
import java.util.List;
import java.util.Map;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Request;
import org.jspecify.annotations.Nullable;

/** Takes each request of the API to what it asks for. */
final class HttpApiHandler {
  private enum Endpoint {
    LISTEN("GET"),
    EMIT("GET", "POST"),
    UPDATE("GET", "POST"),
    REQUEST("POST"),
    CALLBACK("GET", "POST", "DELETE"),
    LINK("GET", "POST", "DELETE");

    private final String methods;

    Endpoint(String... methods) {
      this.methods = String.join(", ", methods);
    }
  }

  private static final Map<String, Endpoint> ENDPOINTS =
      Map.of(
          "/listen/", Endpoint.LISTEN,
          "/on/", Endpoint.LISTEN,
          "/emit/", Endpoint.EMIT,
          "/fire/", Endpoint.EMIT,
          "/update/", Endpoint.UPDATE,
          "/push/", Endpoint.UPDATE,
          "/request/", Endpoint.REQUEST,
          "/callback/", Endpoint.CALLBACK,
          "/link/", Endpoint.LINK);
  private static final int PREFLIGHT_SECONDS = 600;

  private final HttpApi api;
  private final TransportContext hub;

  HttpApiHandler(HttpApi api, TransportContext hub) {
    this.api = api;
    this.hub = hub;
  }

  static boolean claims(Request request) {
    return ENDPOINTS.containsKey(firstSegment(path(request)));
  }

  boolean handle(JettyExchange exchange) {
    String path = path(exchange.request);
    String prefix = firstSegment(path);
    Endpoint endpoint = ENDPOINTS.get(prefix);
    if (endpoint == null) {
      return false;
    }

    exchange.attempt(() -> admit(exchange, endpoint, path.substring(prefix.length())));
    return true;
  }

  private void admit(JettyExchange exchange, Endpoint endpoint, String rest) {
    if (endpoint == Endpoint.LISTEN
        && StreamFormat.askedBy(exchange.request) == StreamFormat.SERVER_SENT) {
      exchange.onTemporaryError(error -> StreamFormat.askToRetry(exchange, error));
    }
    api.accessFilter.checkOrigin(exchange);
    if (exchange.method().equals("OPTIONS")) {
      answerPreflight(exchange, endpoint);
    } else if (List.of(endpoint.methods.split(", ", -1)).contains(exchange.request.getMethod())) {
      boolean needsSecret = endpoint == Endpoint.CALLBACK || endpoint == Endpoint.LINK;
      api.accessFilter.admit(
          exchange, needsSecret, caller -> serve(exchange, caller, endpoint, rest));
    } else {
      exchange.response.getHeaders().put(HttpHeader.ALLOW, endpoint.methods);
      throw HttpErrors.withStatus(
          HttpStatus.METHOD_NOT_ALLOWED_405,
          Codes.BAD_FRAME,
          "This route takes " + endpoint.methods + ".");
    }
  }

  private void serve(JettyExchange exchange, Identity caller, Endpoint endpoint, String rest) {
    if (endpoint == Endpoint.LINK && rest.equals(Link.EXCHANGE)) {
      // The other hub has bounded each event, and the input quota bounds the whole.
      BodyReader.read(
          hub, exchange, caller, Integer.MAX_VALUE, body -> exchangeBatch(exchange, body));
      return;
    }
    BodyReader.read(
        hub,
        exchange,
        caller,
        hub.connections().limits().maxMessage(),
        body -> {
          var payload = new RequestPayload(exchange, body);
          exchange.continueOn(
              hub.loop(),
              switch (endpoint) {
                case LISTEN -> listen(exchange, caller, new Mask(FormParser.decodePath(rest)));
                case EMIT -> emit(exchange, caller, FormParser.decodePath(rest), payload);
                case UPDATE -> update(exchange, caller, idIn(rest), payload);
                case REQUEST -> request(exchange, caller, FormParser.decodePath(rest), payload);
                case CALLBACK -> callback(exchange, rest, payload);
                case LINK -> link(exchange, FormParser.decodePath(rest));
              });
        });
  }

  // Each of these reads its request at once, and returns what is left for the loop to do.

  private Runnable listen(JettyExchange exchange, Identity caller, Mask mask) {
    if (!caller.trusted()
        && !hub.router().access().untrustedMayHearSome(mask.pattern())
        && !hub.router().access().untrustedMayHearSome(mask.withoutTrailingSlash().pattern())) {
      throw new RefusalException(
          Codes.FORBIDDEN,
          "Without the hub's secret you hear only names that match --public or --open, and are"
              + " neither --internal nor reserved. None fits this mask.");
    }
    return () -> api.streams.open(exchange, caller, mask);
  }

  private Runnable emit(
      JettyExchange exchange, Identity caller, String name, RequestPayload payload) {
    TaskChange change = TaskChange.read(payload.fields());
    if (change.id() != null) {
      throw TaskChange.misplaced("id");
    }
    requireSame("event", change.event(), name);
    return () -> hub.tasks().start(resolveTrailingSlash(name), change, caller, exchange);
  }

  private Runnable update(
      JettyExchange exchange, Identity caller, String id, RequestPayload payload) {
    TaskChange change = TaskChange.read(payload.fields());
    requireSame("id", change.id(), id);
    return () -> hub.tasks().update(id, change, caller, exchange);
  }

  private Runnable request(
      JettyExchange exchange, Identity caller, String name, RequestPayload payload) {
    int timeout = payload.timeoutMillis();
    String data = payload.data();
    hub.tasks().checkSize(data);
    if (!caller.trusted()) {
      if (timeout > Limits.MAX_UNTRUSTED_TIMEOUT_MILLIS) {
        throw HttpErrors.withStatus(
            HttpStatus.BAD_REQUEST_400, Codes.OVERLOADED, Limits.TIMEOUT_TOO_LONG.message());
      }
      api.accessFilter.countRequest(exchange);
    }
    return () ->
        hub.router()
            .request(
                new Envelope(resolveTrailingSlash(name), data, caller, null), timeout, exchange);
  }

  private Runnable callback(JettyExchange exchange, String rest, RequestPayload payload) {
    if (exchange.method().equals("DELETE")) {
      return () -> answerRemoval(exchange, "webhook", idIn(rest), api.webhooks.remove(idIn(rest)));
    }
    int slash = rest.indexOf('/');
    if (slash < 0) {
      throw RefusalException.badData("Give a mask and a URL: /callback/MASK/BASE64_URL.");
    }
    var mask = new Mask(FormParser.decodePath(rest.substring(0, slash)));
    RemoteUrl target = RemoteUrl.ofBase64(FormParser.decodePath(rest.substring(slash + 1)));
    WebhookSigner signer = WebhookSigner.read(payload.fields());
    return () -> {
      String answer = TaskService.ok(api.webhooks.add(mask, target, signer)).end();
      hub.router().cluster().afterSync(() -> exchange.succeed(answer));
    };
  }

  private Runnable link(JettyExchange exchange, String rest) {
    if (exchange.method().equals("DELETE")) {
      return () -> answerRemoval(exchange, "link", idIn(rest), api.links.remove(idIn(rest)));
    }
    RemoteUrl target = RemoteUrl.ofBase64(rest).asHub();
    return () -> api.links.add(target, exchange);
  }

  private void exchangeBatch(JettyExchange exchange, byte[] body) {
    LinkBatch batch = LinkBatch.parse(new String(body, UTF_8));
    exchange.continueOn(hub.loop(), () -> api.links.linkedHubs.answer(batch, exchange));
  }

  // A slash at the end of a URL is part of the name only if that alone has a listener.
  private String resolveTrailingSlash(String name) {
    String bare = Mask.stripSlash(name);
    return hub.router().hasExactListener(name) && !hub.router().hasExactListener(bare)
        ? name
        : bare;
  }

  private static String idIn(String path) {
    return FormParser.decodePath(path).replaceFirst("/$", "");
  }

  private static void answerRemoval(JettyExchange exchange, String kind, String id, boolean found) {
    if (!found) {
      throw new RefusalException(
          Codes.NOT_FOUND, "No " + kind + " has that id; /status lists them.");
    }
    exchange.succeed(TaskService.ok(id).end());
  }

  private static void requireSame(String field, @Nullable String given, String inPath) {
    if (given != null && !given.equals(inPath)) {
      throw TaskChange.misplaced(field);
    }
  }

  private static void answerPreflight(JettyExchange exchange, Endpoint endpoint) {
    exchange
        .response
        .getHeaders()
        .put(HttpHeader.ALLOW, endpoint.methods)
        .put(HttpHeader.ACCESS_CONTROL_ALLOW_METHODS, endpoint.methods)
        .put(HttpHeader.ACCESS_CONTROL_MAX_AGE, PREFLIGHT_SECONDS)
        .put(
            HttpHeader.ACCESS_CONTROL_ALLOW_HEADERS,
            exchange.header("Access-Control-Request-Headers"));
    exchange.response.setStatus(HttpStatus.NO_CONTENT_204);
    exchange.callback.succeeded();
  }

  // As it was sent: Jetty's tidied path has lost semicolons and dots that may belong to a name.
  private static String path(Request request) {
    String sent = requireNonNullElse(request.getHttpURI().getPath(), "");
    String mount = JettyExchange.mountOf(request);
    return sent.startsWith(mount) ? sent.substring(mount.length()) : "";
  }

  private static String firstSegment(String path) {
    return path.substring(0, path.indexOf('/', 1) + 1);
  }
}
