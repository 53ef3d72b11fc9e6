package dombridge.hub.internal.transport.page;

import dombridge.hub.internal.connection.BrowserSession;
import dombridge.hub.internal.connection.HostRequest;
import dombridge.hub.internal.connection.LoginResult;
import dombridge.hub.internal.routing.Failure;
import dombridge.hub.internal.routing.Identity;
import dombridge.hub.internal.service.ViewBroker;
import dombridge.hub.internal.transport.TransportContext;
import dombridge.hub.internal.transport.http.AcceptLanguage;
import dombridge.hub.internal.transport.http.HttpExchange;
import dombridge.hub.internal.transport.http.Route;
import dombridge.hub.internal.transport.http.SessionCookie;
import dombridge.hub.internal.util.PercentEncoding;
import dombridge.hub.internal.view.protocol.RoutePattern;
import dombridge.hub.internal.view.protocol.ScriptTag;
import dombridge.hub.internal.view.protocol.ViewRequest;
import dombridge.hub.internal.view.protocol.ViewToken;
import dombridge.wire.Names;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Answers a GET of a view's route with its first paint. */
public final class FirstPaintRoute implements Route {
  private static final Pattern UNFIT_FOR_HEADER = Pattern.compile("[^!-~]");

  private final TransportContext hub;
  private final boolean withParameters;
  private final ScriptTag scriptTag;

  /**
   * Serves either the routes with parameters or those without, so that a site's files can stand
   * between: {@code /} comes before index.html, and style.css before {@code /{name}}.
   */
  public FirstPaintRoute(TransportContext hub, boolean withParameters) {
    this(hub, withParameters, "");
  }

  /** Serves the views of a hub whose own routes are below a path. */
  public FirstPaintRoute(TransportContext hub, boolean withParameters, String hubPath) {
    this.scriptTag = new ScriptTag(hubPath);
    this.hub = hub;
    this.withParameters = withParameters;
  }

  @Override
  public boolean handle(HttpExchange exchange) {
    boolean isGet = exchange.method().equals("GET") || exchange.method().equals("HEAD");
    RoutePattern route = isGet ? hub.views().routeOf(exchange.path()) : null;
    if (route == null || route.hasParameters() != withParameters) {
      return false;
    }
    var request =
        new ViewRequest(
            route.shape(),
            hub.origins().originsOf(exchange),
            exchange.mountPath().replaceFirst("/$", ""),
            exchange.path(),
            exchange.query(),
            language(exchange),
            null,
            null,
            0,
            false,
            zone(exchange),
            null);
    BrowserSession session =
        new SessionCookie(hub.connections().sessions(), exchange).readOrIssue();
    var unused =
        hub.connections()
            .logins()
            .checkInTime(hub.authentication().prepare(exchange, session), exchange.clientAddress())
            .thenAcceptAsync(
                login -> exchange.attempt(() -> paint(exchange, request, session, login)),
                hub.loop());
    return true;
  }

  private void paint(
      HttpExchange exchange, ViewRequest request, BrowserSession session, LoginResult login) {
    String id = hub.router().newConnectionId();
    var response =
        new PaintResponse(
            exchange,
            id,
            new FirstPaintBody(exchange, login.user()),
            new ErrorResponse(hub, exchange, scriptTag, login.user()),
            markup -> scriptTag.resolve(request.mount(), markup));
    if (login.refusal() != null) {
      hub.router().countRefusal(login.refusal().code());
      response.failed(login.refusal());
      return;
    }
    var visitor = new Identity(id, session.key(), false, login.user(), exchange.clientIp());
    HostRequest host = exchange.host();
    if (host != null) {
      hub.connections().hostRequests().put(visitor.connection(), host);
      exchange.whenDone(() -> hub.connections().hostRequests().remove(visitor.connection()));
    }
    hub.views().paint(request, visitor, response);
  }

  private static String language(HttpExchange exchange) {
    HostRequest host = exchange.host();
    Locale chosen = host == null ? null : host.locale();
    return chosen == null ? AcceptLanguage.preferred(exchange) : chosen.toLanguageTag();
  }

  /** Reads the cookie that bridge.js sets when it opens a view. */
  private static @Nullable String zone(HttpExchange exchange) {
    return exchange.cookies().stream()
        .filter(cookie -> cookie.name().equals(Names.ZONE_COOKIE))
        .map(HttpExchange.NameValue::value)
        .findFirst()
        .orElse(null);
  }

  private record PaintResponse(
      HttpExchange exchange,
      String visitor,
      FirstPaintBody body,
      ErrorResponse errors,
      UnaryOperator<String> withScript)
      implements ViewBroker.PaintListener {
    @Override
    public void painted(String markup, String token) {
      Runnable send = () -> body.send(ViewToken.insert(token, withScript.apply(markup)), token);
      exchange.executor().execute(() -> exchange.attempt(send));
    }

    @Override
    public void whenSent(Runnable task) {
      exchange.whenDone(task);
    }

    @Override
    public void redirected(String url) {
      String location =
          UNFIT_FOR_HEADER
              .matcher(url)
              .replaceAll(unfit -> PercentEncoding.encode(unfit.group(), ""));
      // A fetch that follows a redirect does not learn its fragment.
      if (url.contains("#") && exchange.header("Dombridge-Navigate") != null) {
        exchange.addHeader("Dombridge-Location", location);
        exchange.sendLine(200, "See the Dombridge-Location header.");
      } else {
        exchange.addHeader("Location", location);
        exchange.sendLine(303, "See the Location header.");
      }
    }

    @Override
    public void failed(Failure failure) {
      errors.send(failure, visitor);
    }
  }
}
