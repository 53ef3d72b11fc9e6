package dombridge.hub.websocket;

import dombridge.hub.connection.Sessions;
import dombridge.hub.connection.Visitor;
import dombridge.hub.web.Origins;
import dombridge.hub.web.PlainText;
import dombridge.hub.web.RouteContext;
import java.time.Duration;
import java.util.List;
import org.eclipse.jetty.http.HttpCookie;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.http.HttpURI;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.websocket.core.Configuration;
import org.eclipse.jetty.websocket.core.WebSocketComponents;
import org.eclipse.jetty.websocket.core.server.Handshaker;
import org.jspecify.annotations.Nullable;

/**
 * Upgrades {@code /hub}. It uses Jetty's core WebSocket API, the one that takes bytes, so that an
 * event is encoded once for all its receivers.
 */
public final class WebSocketRoute extends Handler.Abstract {
  private static final String COOKIE = "dombridge_session";
  private static final HttpURI PLAIN_URI = HttpURI.from("http://localhost/hub");
  private static final int INPUT_BUFFER_BYTES = 16 * 1024;
  // Only a backstop: the heartbeat drops a silent socket well before this.
  private static final Duration IDLE_TIMEOUT = Duration.ofMinutes(3);

  private final RouteContext hub;
  private final Intake intake;
  private final Handshaker handshaker = Handshaker.newInstance();
  private @Nullable WebSocketComponents components;

  /** Makes the route. */
  public WebSocketRoute(RouteContext hub) {
    this.hub = hub;
    this.intake = new Intake(hub.inputBudget(), hub.connections().limits().maxMessage());
  }

  @Override
  protected void doStart() throws Exception {
    components =
        new WebSocketComponents(
            null, null, getServer().getByteBufferPool(), null, null, getServer().getThreadPool());
    addBean(components);
    super.doStart();
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) {
    if (!"/hub".equals(Request.getPathInContext(request))) {
      return false;
    }
    if (!hub.origins().admit(request)) {
      return PlainText.send(
          response,
          callback,
          HttpStatus.FORBIDDEN_403,
          "This page's origin is not the hub's; see --allow-origin.");
    }
    if (!hub.connections().hasRoomForSocket()) {
      response.getHeaders().put(HttpHeader.RETRY_AFTER, 5);
      return PlainText.send(
          response,
          callback,
          HttpStatus.SERVICE_UNAVAILABLE_503,
          "The hub is full or stopping; try later, or raise --max-connections.");
    }
    if (handshaker.upgradeRequest(
        (upgrade, upgraded, done) -> {
          // Compression would hold memory for every socket, and encode once for each.
          upgraded.setExtensions(List.of());
          return new JettySocket(hub.connections(), intake, visitor(request, upgraded));
        },
        withPlainUri(request),
        response,
        callback,
        components,
        WebSocketRoute::configure)) {
      return true;
    }
    response.getHeaders().put(HttpHeader.UPGRADE, "websocket");
    return PlainText.send(
        response,
        callback,
        HttpStatus.UPGRADE_REQUIRED_426,
        "This is a WebSocket. Behind a proxy, pass on the Upgrade and Connection headers.");
  }

  // Jetty keeps the URI and its parsed query as long as the socket, which can take 180 KB.
  private static Request withPlainUri(Request request) {
    return new Request.Wrapper(request) {
      @Override
      public HttpURI getHttpURI() {
        return PLAIN_URI;
      }
    };
  }

  private Visitor visitor(Request request, Response response) {
    Sessions sessions = hub.connections().sessions();
    List<HttpCookie> cookies = Request.getCookies(request);
    Visitor.Login check = hub.logins().prepare(request.getHeaders(), cookies);
    Visitor.Login login = check == null ? null : WeighedLogin.of(check, request);
    for (HttpCookie cookie : cookies) {
      String key = cookie.getName().equals(COOKIE) ? sessions.unseal(cookie.getValue()) : null;
      if (key != null) {
        return new Visitor(key, true, false, login);
      }
    }
    String key = sessions.issue();
    String mount = Request.getContextPath(request);
    Response.addCookie(
        response,
        HttpCookie.build(COOKIE, sessions.seal(key))
            .path(mount == null || mount.isEmpty() ? "/" : mount)
            .httpOnly(true)
            .sameSite(HttpCookie.SameSite.LAX)
            .secure(Origins.isSecure(request))
            .build());
    return new Visitor(key, false, false, login);
  }

  // With no frame limit and fragments on, Jetty hands over pieces and JettySocket does the
  // counting.
  private static void configure(Configuration socket) {
    socket.setIdleTimeout(IDLE_TIMEOUT);
    socket.setInputBufferSize(INPUT_BUFFER_BYTES);
    socket.setAutoFragment(true);
    socket.setMaxFrameSize(0);
  }
}
