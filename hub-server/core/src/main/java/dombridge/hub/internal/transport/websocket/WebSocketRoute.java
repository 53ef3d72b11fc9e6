package dombridge.hub.internal.transport.websocket;

import dombridge.hub.internal.connection.SessionKeys;
import dombridge.hub.internal.connection.UpgradeRequest;
import dombridge.hub.internal.transport.HubContext;
import dombridge.hub.internal.transport.http.HttpExchange;
import dombridge.hub.internal.transport.http.OriginPolicy;
import dombridge.hub.internal.transport.http.Route;
import dombridge.hub.internal.util.MemoryBudget;
import java.util.function.Consumer;

/** Upgrades {@code /hub}, and gives the browser its session cookie. */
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
    if (!exchange.path().equals("/hub")) {
      return false;
    }
    String origin = exchange.header("Origin");
    if (origin != null && !hub.origins().admits(origin, exchange)) {
      onRefusedOrigin.accept(origin);
      exchange.sendLine(403, "This page's origin is not the hub's; see --allow-origin.");
    } else if (!hub.connections().hasRoomForSocket()) {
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
    SessionKeys sessions = hub.connections().sessions();
    UpgradeRequest.LoginCheck login = hub.authentication().prepare(exchange, true);
    for (HttpExchange.NameValue cookie : exchange.cookies()) {
      String key = cookie.name().equals(COOKIE) ? sessions.unseal(cookie.value()) : null;
      if (key != null) {
        return new UpgradeRequest(key, true, false, login);
      }
    }
    String key = sessions.issue();
    exchange.addHeader(
        "Set-Cookie",
        "%s=%s; Path=%s%s; HttpOnly; SameSite=Lax"
            .formatted(
                COOKIE,
                sessions.seal(key),
                exchange.mountPath(),
                OriginPolicy.isSecure(exchange) ? "; Secure" : ""));
    return new UpgradeRequest(key, false, false, login);
  }
}
