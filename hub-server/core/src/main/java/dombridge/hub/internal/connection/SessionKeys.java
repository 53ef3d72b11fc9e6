package dombridge.hub.internal.connection;

import static java.nio.charset.StandardCharsets.UTF_8;

import dombridge.hub.internal.util.RandomTokens;
import dombridge.hub.internal.util.Secret;
import dombridge.wire.Names;
import java.time.Duration;
import java.time.InstantSource;
import org.jspecify.annotations.Nullable;

/**
 * Issues and recognises sessions. They are signed rather than stored, so they survive a restart and
 * hold on every hub that has the secret. Thread-safe.
 */
public final class SessionKeys {
  private static final String ANONYMOUS = "session";
  private static final String SIGNED_IN = "sign-in";
  private static final String TICKET = "sign-in-ticket";
  private static final String KEY_OF_TICKET = "sign-in-key";
  private static final String HOST_USER = "host-user";
  private static final int PLAIN_LENGTH = RandomTokens.unguessable().length();
  private static final int TAG_LENGTH = 12;
  private static final Duration TICKET_AGE = Duration.ofMinutes(2);

  private final Secret secret;
  private final Duration maxSignInAge;
  private final InstantSource time;
  private final RevokedSessions revoked = new RevokedSessions();

  /** Makes sessions signed with this secret. */
  public SessionKeys(Secret secret, Duration maxSignInAge, InstantSource time) {
    this.secret = secret;
    this.maxSignInAge = maxSignInAge;
    this.time = time;
  }

  /** Returns a new session key. */
  public String issue() {
    return RandomTokens.unguessable();
  }

  /**
   * Returns a new session key or resume secret, which tells what user of the hosting application it
   * was issued to.
   */
  public String issueTo(@Nullable String hostUser) {
    return issue() + tagOf(hostUser);
  }

  /** Tells whether {@link #issueTo} made this key for this user, or for nobody. */
  public boolean isIssuedTo(String key, @Nullable String hostUser) {
    return (key.length() == PLAIN_LENGTH + TAG_LENGTH ? key.substring(PLAIN_LENGTH) : "")
        .equals(tagOf(hostUser));
  }

  /** Returns the cookie value that carries a key, and no user. */
  public String seal(String key) {
    return key + '.' + secret.sign(ANONYMOUS, key);
  }

  /**
   * Tells whether a cookie can carry this name. In UTF-8, half a surrogate pair would become "?".
   */
  public static boolean isUserName(String user) {
    return !user.isEmpty()
        && user.length() <= Names.MAX_LENGTH
        && UTF_8.newEncoder().canEncode(user);
  }

  /**
   * Returns the cookie value of the sign-in that a ticket stands for, or null if that has ended.
   * One ticket always gives the same session, so no hub need remember that it was used.
   */
  public @Nullable String signIn(BrowserSession ticket) {
    long issuedAt = ticket.expiresAt() - TICKET_AGE.toMillis();
    String user = String.valueOf(ticket.user());
    String key =
        secret.sign(KEY_OF_TICKET, text(ticket.key(), issuedAt, user)).substring(0, PLAIN_LENGTH);
    String cookieValue = secret.seal(SIGNED_IN, text(key, issuedAt, user));
    return unseal(cookieValue) == null ? null : cookieValue;
  }

  /** Returns a cookie value's session, or null if it is forged, revoked or too old. */
  public @Nullable BrowserSession unseal(String cookieValue) {
    String[] parts = cookieValue.split("\\.", 2);
    BrowserSession session =
        parts.length == 2 && secret.signed(ANONYMOUS, parts[0], parts[1])
            ? new BrowserSession(parts[0])
            : unsealWithTime(SIGNED_IN, cookieValue, maxSignInAge);
    return session == null || revoked.contains(session.key()) ? null : session;
  }

  /** Returns what the browser that has this session may soon trade for a sign-in as the user. */
  public String ticket(String key, String user) {
    return secret.seal(TICKET, text(key, time.millis(), user));
  }

  /** Returns the session and the user that a ticket is for, or null if it is forged or too old. */
  public @Nullable BrowserSession readTicket(String ticket) {
    return unsealWithTime(TICKET, ticket, TICKET_AGE);
  }

  public Duration maxSignInAge() {
    return maxSignInAge;
  }

  /** Returns the keys that were kicked. */
  public RevokedSessions revoked() {
    return revoked;
  }

  long millisUntil(long epochMillis) {
    return epochMillis - time.millis();
  }

  private String tagOf(@Nullable String hostUser) {
    return hostUser == null ? "" : secret.sign(HOST_USER, hostUser).substring(0, TAG_LENGTH);
  }

  // The time of issue and not of expiry, so that a lower setting also ends earlier sign-ins.
  private static String text(String key, long issuedAt, String user) {
    return key + ' ' + issuedAt + ' ' + user;
  }

  private @Nullable BrowserSession unsealWithTime(String purpose, String sealed, Duration maxAge) {
    String text = secret.unseal(purpose, sealed);
    if (text == null) {
      return null;
    }
    String[] parts = text.split(" ", 3);
    long expiresAt = Long.parseLong(parts[1]) + maxAge.toMillis();
    return millisUntil(expiresAt) > 0 ? new BrowserSession(parts[0], parts[2], expiresAt) : null;
  }
}
