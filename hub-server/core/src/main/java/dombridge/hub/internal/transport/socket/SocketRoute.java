package dombridge.hub.internal.transport.socket;

import dombridge.hub.internal.connection.BrowserSession;
import dombridge.hub.internal.connection.UpgradeRequest;
import dombridge.hub.internal.transport.TransportContext;
import dombridge.hub.internal.transport.http.HttpExchange;
import dombridge.hub.internal.transport.http.MessageChannel;
import dombridge.hub.internal.transport.http.OriginPolicy;
import dombridge.hub.internal.transport.http.Route;
import dombridge.hub.internal.transport.http.SessionCookie;
import dombridge.hub.internal.util.MemoryBudget;
import dombridge.wire.Codes;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Opens sockets: by an upgrade of {@code /hub}, or by long polling where a proxy allows none. */
public final class SocketRoute implements Route {
  private final TransportContext hub;
  private final InboundFlowControl flowControl;
  private final Predicate<HttpExchange> admitsOrigin;
  private final PollingChannels polling;

  /** {@code admitsOrigin} answers the request itself if it returns false. */
  public SocketRoute(TransportContext hub, Predicate<HttpExchange> admitsOrigin) {
    this.hub = hub;
    this.flowControl =
        new InboundFlowControl(
            hub.memory().quota(MemoryBudget.Use.INPUT), hub.connections().limits().maxMessage());
    this.admitsOrigin = admitsOrigin;
    this.polling = new PollingChannels(hub.loop(), hub.connections().sessions());
  }

  @Override
  public boolean handle(HttpExchange exchange) {
    Consumer<HttpExchange> step =
        switch (exchange.path()) {
          case "/hub" -> this::upgrade;
          case "/hub/polling/open" -> posted(this::openPolling);
          case "/hub/polling/receive" -> posted(polling::receive);
          case "/hub/polling/send" -> posted(request -> polling.send(request, false));
          case "/hub/polling/close" -> posted(request -> polling.send(request, true));
          default -> null;
        };
    if (step != null && admitsOrigin.test(exchange)) {
      step.accept(exchange);
    }
    return step != null;
  }

  private void upgrade(HttpExchange exchange) {
    boolean isProbe = exchange.query().equals("probe");
    if (hasRoom(exchange)
        && !exchange.upgrade(
            channel ->
                reader(
                    channel, isProbe ? anonymous(exchange) : identify(exchange, false), isProbe))) {
      exchange.addHeader("Upgrade", "websocket");
      exchange.sendLine(
          426, "This is a WebSocket. Behind a proxy, pass on the Upgrade and Connection headers.");
    }
  }

  private void openPolling(HttpExchange exchange) {
    if (hasRoom(exchange)) {
      UpgradeRequest request = identify(exchange, true);
      polling.open(exchange, channel -> reader(channel, request, false));
    }
  }

  private boolean hasRoom(HttpExchange exchange) {
    if (hub.connections().makeRoomForSocket(exchange.clientAddress())) {
      return true;
    }
    hub.router().countRefusal(hub.connections().isDraining() ? Codes.RESTARTING : Codes.OVERLOADED);
    exchange.addHeader("Retry-After", "5");
    exchange.sendLine(503, "The hub is full or stopping; try later, or raise --max-connections.");
    return false;
  }

  private MessageReader reader(MessageChannel channel, UpgradeRequest request, boolean isProbe) {
    return new MessageReader(channel, hub.connections(), flowControl, request, isProbe);
  }

  /** Finds out who asks, and gives a browser that has no session cookie one. */
  private UpgradeRequest identify(HttpExchange exchange, boolean polls) {
    var cookie = new SessionCookie(hub.connections().sessions(), exchange);
    BrowserSession session = cookie.readOrIssue();
    return new UpgradeRequest(
        session.key(),
        session.equals(cookie.read()),
        false,
        hub.authentication().prepare(exchange, session),
        exchange.clientAddress(),
        session.expiresAt(),
        polls);
  }

  /** A probe is no visit, so it sets no cookie and asks no authenticator. */
  private static UpgradeRequest anonymous(HttpExchange exchange) {
    return new UpgradeRequest("", false, false, null, exchange.clientAddress(), 0, false);
  }

  private static Consumer<HttpExchange> posted(Consumer<HttpExchange> step) {
    return exchange -> {
      OriginPolicy.letOriginRead(exchange);
      if (exchange.method().equals("POST")) {
        step.accept(exchange);
      } else {
        exchange.refuseMethod("POST");
      }
    };
  }
}
