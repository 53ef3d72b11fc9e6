package dombridge.servlet.internal;

import dombridge.hub.internal.DefaultHubServer;
import dombridge.hub.internal.client.Diagnostics;
import dombridge.hub.internal.connection.BrowserSession;
import dombridge.hub.internal.connection.HostRequest;
import dombridge.hub.internal.transport.TransportContext;
import dombridge.hub.internal.transport.http.Route;
import dombridge.hub.internal.transport.http.SessionCookie;
import dombridge.hub.internal.transport.page.FirstPaintRoute;
import dombridge.hub.internal.view.protocol.RoutePattern;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.MappingMatch;
import java.io.IOException;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Tells which of a container's requests are the hub's, and gives them to its routes. */
public final class ServletHub {
  public static final String DEFAULT_PATH = "/dombridge";
  private static final String SOCKET = "/hub";
  private static final String POLLING_SOCKET = "/hub/polling/open";

  private final TransportContext hub;
  private final Diagnostics diagnostics;
  private final String path;
  private final Route ownRoutes;
  private final Route views;
  private final LoginMonitor logins;

  /**
   * Mounts the hub's own routes at a path below the context path.
   *
   * @throws IllegalArgumentException if that is no plain path
   */
  public ServletHub(DefaultHubServer server, String path) {
    if (!path.matches("(/(?!\\.+(/|$))[\\w.~-]+)*/?")) {
      throw new IllegalArgumentException(
          "Write the hub's path like /dombridge: with a leading slash, ASCII letters, digits and"
              + " . _ ~ - only, not \""
              + path
              + "\".");
    }
    this.hub = server.context();
    this.diagnostics = server.diagnostics();
    this.path = path.replaceFirst("/$", "");
    this.ownRoutes = server.mountAt(this.path);
    this.views =
        Route.firstOf(
            new FirstPaintRoute(hub, false, this.path), new FirstPaintRoute(hub, true, this.path));
    this.logins = new LoginMonitor(hub.loop());
  }

  /**
   * Tells whether this is the request as the client sent it, and no later dispatch.
   *
   * @throws IOException for the dispatch of an aborted response, so that the container cuts it
   */
  public static boolean isFromClient(HttpServletRequest request) throws IOException {
    if (request.getDispatcherType() == DispatcherType.ASYNC) {
      AsyncTransfer.throwIfAborted(request);
    }
    return request.getDispatcherType() == DispatcherType.REQUEST;
  }

  public String path() {
    return path;
  }

  public LoginMonitor logins() {
    return logins;
  }

  /** Tells whether a client connects with this request. No other URL of the hub needs the user. */
  public boolean opensSocket(HttpServletRequest request) {
    String own = ownPath(request);
    return POLLING_SOCKET.equals(own)
        || (SOCKET.equals(own) && !"probe".equals(request.getQueryString()));
  }

  /**
   * Keeps the idle time of a request's session. The container counts every request as a use, but a
   * poll or a reconnect is none, even in a session that has no page of its own.
   */
  public void noteSessionUse(HttpServletRequest request) {
    String own = ownPath(request);
    if (own != null && (own.equals(SOCKET) || own.startsWith(SOCKET + '/'))) {
      var unused = ContainerSession.of(request, logins);
    } else if (own == null || path.isEmpty()) {
      ContainerSession.countAsActivity(request);
    }
  }

  /** Answers a request for one of the hub's own URLs, or returns false. */
  public boolean serveOwnUrl(
      HttpServletRequest request, HttpServletResponse response, @Nullable HostRequest host)
      throws IOException {
    String own = ownPath(request);
    if (own == null) {
      if (RequestPaths.belowContext(request).equals("/bridge.js")) {
        diagnostics.warn(
            "A page asked for /bridge.js, which is at %1$s/bridge.js here. Write <script src=\"%1$s/bridge.js\" data-bridge></script>."
                .formatted(request.getServletContext().getContextPath() + path));
      }
      return false;
    }
    var exchange = new ServletExchange(hub, request, response, own, host);
    if (!ownRoutes.handle(exchange)) {
      if (!own.startsWith(SOCKET + '/')) {
        return false;
      }
      exchange.sendLine(404, "The hub has no such address.");
    }
    replaceEarlierSession(exchange);
    exchange.finishWithoutWaiting();
    return true;
  }

  /**
   * Tells whether the request asks for a view. A route with parameters ranks below the paths that
   * the application has itself.
   */
  public boolean hasView(HttpServletRequest request, Predicate<String> isApplications) {
    if (!request.getMethod().equals("GET") && !request.getMethod().equals("HEAD")) {
      return false;
    }
    String decoded = RequestPaths.belowContext(request);
    RoutePattern route = hub.views().routeOf(RequestPaths.encodedBelowContext(request));
    return route != null
        && !"websocket".equalsIgnoreCase(request.getHeader("Upgrade"))
        && !(route.hasParameters()
            && (request.getHttpServletMapping().getMappingMatch() == MappingMatch.EXACT
                || isApplications.test(decoded)));
  }

  /**
   * Waits for a view's first paint, as for a servlet's page, so that the application's filters see
   * an ordinary response. Nothing has been sent when it returns.
   */
  public WholeResponse paint(
      HttpServletRequest request, HttpServletResponse response, HostRequest host)
      throws IOException {
    String encoded = RequestPaths.encodedBelowContext(request);
    var exchange = new ServletExchange(hub, request, response, encoded, host);
    if (!views.handle(exchange)) {
      exchange.sendLine(404, "No view has this address.");
    }
    replaceEarlierSession(exchange);
    return exchange.awaitResponse();
  }

  private @Nullable String ownPath(HttpServletRequest request) {
    String full = RequestPaths.belowContext(request);
    return full.startsWith(path) && full.startsWith("/", path.length())
        ? full.substring(path.length())
        : null;
  }

  /** Has the tabs that were open before a login connect again as the user, as a sign-in does. */
  private void replaceEarlierSession(ServletExchange exchange) {
    HostRequest host = exchange.host();
    if (host != null && host.user() != null) {
      var cookie = new SessionCookie(hub.connections().sessions(), exchange);
      BrowserSession earlier = cookie.read();
      if (earlier != null && cookie.sessions().isIssuedTo(earlier.key(), null)) {
        hub.loop().execute(() -> hub.sessions().replace(earlier));
      }
    }
  }
}
