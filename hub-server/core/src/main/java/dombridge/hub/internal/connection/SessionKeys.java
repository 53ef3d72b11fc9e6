package dombridge.hub.internal.connection;

import dombridge.hub.internal.util.RandomTokens;
import dombridge.hub.internal.util.Secret;
import org.jspecify.annotations.Nullable;

/**
 * Issues and recognises session keys. They are signed rather than stored, so they survive a restart
 * and hold on every hub that has the secret. Thread-safe.
 */
public final class SessionKeys {
  private static final String PURPOSE = "session";

  private final Secret secret;
  private final RevokedSessions revoked = new RevokedSessions();

  /** Makes sessions signed with this secret. */
  public SessionKeys(Secret secret) {
    this.secret = secret;
  }

  /** Returns a new session key. */
  public String issue() {
    return RandomTokens.unguessable();
  }

  /** Returns the cookie value that carries a key. */
  public String seal(String key) {
    return key + '.' + secret.sign(PURPOSE, key);
  }

  /** Returns the key in a cookie value, or null if the hub did not sign it or has revoked it. */
  public @Nullable String unseal(String cookieValue) {
    int dot = cookieValue.indexOf('.');
    if (dot < 0) {
      return null;
    }
    String key = cookieValue.substring(0, dot);
    return secret.signed(PURPOSE, key, cookieValue.substring(dot + 1)) && !revoked.contains(key)
        ? key
        : null;
  }

  /** Returns the keys that were kicked. */
  public RevokedSessions revoked() {
    return revoked;
  }
}
