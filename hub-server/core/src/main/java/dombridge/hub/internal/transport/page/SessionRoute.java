package dombridge.hub.internal.transport.page;

import dombridge.hub.internal.connection.BrowserSession;
import dombridge.hub.internal.transport.TransportContext;
import dombridge.hub.internal.transport.http.HttpExchange;
import dombridge.hub.internal.transport.http.OriginPolicy;
import dombridge.hub.internal.transport.http.Route;
import dombridge.hub.internal.transport.http.SessionCookie;
import dombridge.hub.internal.view.protocol.QueryString;
import java.nio.ByteBuffer;
import java.util.function.Predicate;

/**
 * Changes the session cookie, for a POST to {@code /hub/session}. With no query it gives a session
 * to a browser that has none. The other steps are {@code sign-in=TICKET}, then {@code
 * signed-in=TICKET} once the browser has the cookie, and {@code sign-out}.
 */
public final class SessionRoute implements Route {
  private final TransportContext hub;
  private final Predicate<HttpExchange> admitsOrigin;

  /** {@code admitsOrigin} answers the request itself if it returns false. */
  public SessionRoute(TransportContext hub, Predicate<HttpExchange> admitsOrigin) {
    this.hub = hub;
    this.admitsOrigin = admitsOrigin;
  }

  @Override
  public boolean handle(HttpExchange exchange) {
    if (!exchange.path().equals("/hub/session") || !exchange.method().equals("POST")) {
      return false;
    }
    if (!admitsOrigin.test(exchange)) {
      return true;
    }
    OriginPolicy.letOriginRead(exchange);
    var cookie = new SessionCookie(hub.connections().sessions(), exchange);
    String query = exchange.query();
    if (query.startsWith("sign-in=")) {
      signIn(cookie, QueryString.get(query, "sign-in"));
    } else if (query.startsWith("signed-in=")) {
      reconnectOtherTabs(exchange, QueryString.get(query, "signed-in"));
    } else {
      if (query.equals("sign-out")) {
        cookie.clear();
      } else {
        cookie.readOrIssue();
      }
      exchange.send(204, ByteBuffer.allocate(0));
    }
    return true;
  }

  // A ticket is good only in the browser that it was sent to, so nobody can be signed in by a link.
  private void signIn(SessionCookie cookie, String text) {
    BrowserSession ticket = cookie.sessions().readTicket(text);
    BrowserSession old = cookie.read();
    if (ticket == null
        || old == null
        || !ticket.key().equals(old.key())
        || !cookie.signIn(ticket)) {
      refuse(cookie.exchange());
      return;
    }
    hub.loop().execute(() -> hub.sessions().replace(old));
    cookie.exchange().send(204, ByteBuffer.allocate(0));
  }

  private void reconnectOtherTabs(HttpExchange exchange, String text) {
    BrowserSession ticket = hub.connections().sessions().readTicket(text);
    if (ticket == null) {
      refuse(exchange);
    } else {
      hub.loop().execute(() -> hub.sessions().reconnect(ticket.key(), exchange));
    }
  }

  private static void refuse(HttpExchange exchange) {
    exchange.sendLine(
        403, "This ticket is used up, too old, or for another browser. Are cookies blocked?");
  }
}
