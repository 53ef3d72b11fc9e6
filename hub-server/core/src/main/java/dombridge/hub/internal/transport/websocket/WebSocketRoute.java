package dombridge.hub.internal.transport.websocket;

import dombridge.hub.internal.connection.SessionKeys;
import dombridge.hub.internal.connection.UpgradeRequest;
import dombridge.hub.internal.transport.HubContext;
import dombridge.hub.internal.transport.http.HttpExchange;
import dombridge.hub.internal.transport.http.OriginPolicy;
import dombridge.hub.internal.transport.http.Route;
import dombridge.hub.internal.util.MemoryBudget;
import dombridge.wire.Codes;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Upgrades {@code /hub}, and gives the browser its session cookie, there or at {@code
 * /hub/session}.
 */
public final class WebSocketRoute implements Route {
  private static final String COOKIE = "dombridge_session";

  private final HubContext hub;
  private final InboundFlowControl flowControl;
  private final Consumer<String> onRefusedOrigin;

  public WebSocketRoute(HubContext hub, Consumer<String> onRefusedOrigin) {
    this.hub = hub;
    this.flowControl =
        new InboundFlowControl(
            hub.memory().quota(MemoryBudget.Use.INPUT), hub.connections().limits().maxMessage());
    this.onRefusedOrigin = onRefusedOrigin;
  }

  @Override
  public boolean handle(HttpExchange exchange) {
    boolean renewal = exchange.path().equals("/hub/session") && exchange.method().equals("POST");
    if (!renewal && !exchange.path().equals("/hub")) {
      return false;
    }
    String origin = exchange.header("Origin");
    if (origin != null && !hub.origins().admits(origin, exchange)) {
      onRefusedOrigin.accept(origin);
      hub.router().countRefusal(Codes.FORBIDDEN);
      exchange.sendLine(403, "This page's origin is not the hub's; see --allow-origin.");
    } else if (renewal) {
      if (sessionOf(exchange) == null) {
        newSession(exchange);
      }
      exchange.send(204, ByteBuffer.allocate(0));
    } else if (!hub.connections().makeRoomForSocket(exchange.clientAddress())) {
      hub.router()
          .countRefusal(hub.connections().isDraining() ? Codes.RESTARTING : Codes.OVERLOADED);
      exchange.addHeader("Retry-After", "5");
      exchange.sendLine(503, "The hub is full or stopping; try later, or raise --max-connections.");
    } else if (!exchange.upgrade(
        channel -> new WebSocketReader(channel, hub.connections(), flowControl, read(exchange)))) {
      exchange.addHeader("Upgrade", "websocket");
      exchange.sendLine(
          426, "This is a WebSocket. Behind a proxy, pass on the Upgrade and Connection headers.");
    }
    return true;
  }

  private UpgradeRequest read(HttpExchange exchange) {
    String known = sessionOf(exchange);
    return new UpgradeRequest(
        known == null ? newSession(exchange) : known,
        known != null,
        false,
        hub.authentication().prepare(exchange, true),
        exchange.clientAddress());
  }

  private @Nullable String sessionOf(HttpExchange exchange) {
    return exchange.cookies().stream()
        .filter(cookie -> cookie.name().equals(COOKIE))
        .map(cookie -> hub.connections().sessions().unseal(cookie.value()))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  private String newSession(HttpExchange exchange) {
    SessionKeys sessions = hub.connections().sessions();
    String key = sessions.issue();
    exchange.addHeader(
        "Set-Cookie",
        "%s=%s; Path=%s; %s"
            .formatted(
                COOKIE, sessions.seal(key), exchange.mountPath(), cookieAttributes(exchange)));
    return key;
  }

  // A browser keeps a cookie for another site's page only if it is Secure. Partitioned gives that
  // site a session of its own, and is what browsers that block third-party cookies still allow.
  private static String cookieAttributes(HttpExchange exchange) {
    boolean secure = OriginPolicy.isSecure(exchange);
    if (OriginPolicy.isFromOtherHost(exchange) && (secure || OriginPolicy.isLoopback(exchange))) {
      return "Secure; HttpOnly; SameSite=None; Partitioned";
    }
    return (secure ? "Secure; " : "") + "HttpOnly; SameSite=Lax";
  }
}
