package dombridge.hub.internal.transport.http;

import dombridge.hub.internal.connection.BrowserSession;
import dombridge.hub.internal.connection.HostRequest;
import dombridge.hub.internal.connection.SessionKeys;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The session cookie of one request and its response. */
public record SessionCookie(SessionKeys sessions, HttpExchange exchange) {
  private static final String NAME = "dombridge_session";

  /** Returns the request's session, or null if it has none that is valid. */
  public @Nullable BrowserSession read() {
    return exchange.cookies().stream()
        .filter(cookie -> cookie.name().equals(NAME))
        .map(cookie -> sessions.unseal(cookie.value()))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  /**
   * Returns the request's session, or else gives the browser a new one. So does a login to the
   * hosting application, or a logout, so that what is meant for one user never reaches the next.
   */
  public BrowserSession readOrIssue() {
    BrowserSession known = read();
    HostRequest host = exchange.host();
    String user = host == null ? null : host.user();
    if (known != null
        && (host == null || host.isDenied() || sessions.isIssuedTo(known.key(), user))) {
      return known;
    }
    String key = sessions.issueTo(user);
    set(sessions.seal(key));
    return new BrowserSession(key);
  }

  /** Gives the browser a ticket's sign-in, or returns false if that has ended. */
  public boolean signIn(BrowserSession ticket) {
    String value = sessions.signIn(ticket);
    if (value != null) {
      set(value + "; Max-Age=" + sessions.maxSignInAge().toSeconds());
    }
    return value != null;
  }

  public void clear() {
    set("; Max-Age=0");
  }

  private void set(String valueAndAge) {
    exchange.addHeader(
        "Set-Cookie",
        "%s=%s; Path=%s; %s".formatted(NAME, valueAndAge, exchange.mountPath(), attributes()));
  }

  // A browser keeps a cookie for another site's page only if it is Secure. Partitioned gives that
  // site a session of its own, and is what browsers that block third-party cookies still allow.
  private String attributes() {
    boolean secure = OriginPolicy.isSecure(exchange);
    if (OriginPolicy.isFromOtherHost(exchange) && (secure || OriginPolicy.isLoopback(exchange))) {
      return "Secure; HttpOnly; SameSite=None; Partitioned";
    }
    return (secure ? "Secure; " : "") + "HttpOnly; SameSite=Lax";
  }
}
