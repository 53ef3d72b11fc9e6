package dombridge.hub.internal.transport.page;

import dombridge.hub.internal.connection.BrowserSession;
import dombridge.hub.internal.connection.UpgradeRequest;
import dombridge.hub.internal.routing.Failure;
import dombridge.hub.internal.transport.TransportContext;
import dombridge.hub.internal.transport.http.HttpExchange;
import dombridge.hub.internal.transport.http.Route;
import dombridge.hub.internal.transport.http.SessionCookie;
import dombridge.hub.internal.view.protocol.ScriptTag;
import dombridge.wire.Codes;

/** Gives the error page for whatever no other route took. Only clients that ask for HTML get it. */
public final class NotFoundRoute implements Route {
  private static final Failure UNKNOWN = new Failure(Codes.NOT_FOUND, "There is no such page.");

  private final TransportContext hub;
  private final ScriptTag scriptTag = new ScriptTag("");

  public NotFoundRoute(TransportContext hub) {
    this.hub = hub;
  }

  @Override
  public boolean handle(HttpExchange exchange) {
    if (!ErrorResponse.asksForHtml(exchange)) {
      return false;
    }
    // The default page does not show the user. One who is refused counts as nobody.
    UpgradeRequest.LoginCheck check =
        hub.errorPages().isCustom()
            ? hub.authentication().prepare(exchange, sessionOf(exchange))
            : null;
    var unused =
        hub.connections()
            .logins()
            .checkInTime(check, exchange.clientAddress())
            .thenAccept(
                login ->
                    exchange.attempt(
                        () ->
                            new ErrorResponse(hub, exchange, scriptTag, login.user())
                                .send(UNKNOWN)));
    return true;
  }

  // None is issued: another site's form comes without the cookie, and must not replace it.
  private BrowserSession sessionOf(HttpExchange exchange) {
    BrowserSession known = new SessionCookie(hub.connections().sessions(), exchange).read();
    return known == null ? new BrowserSession("") : known;
  }
}
