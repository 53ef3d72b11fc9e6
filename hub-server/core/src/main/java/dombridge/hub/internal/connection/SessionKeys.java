package dombridge.hub.internal.connection;

import dombridge.hub.internal.util.RandomTokens;
import dombridge.hub.internal.util.Secret;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Issues and recognises session keys. They are signed rather than stored, so they survive a restart
 * and hold on every hub that has the secret. Thread-safe.
 */
public final class SessionKeys {
  private static final String PURPOSE = "session";
  private static final int MAX_REVOKED = 50_000;

  private final Secret secret;
  private final Set<String> revoked =
      Collections.synchronizedSet(
          Collections.newSetFromMap(
              new LinkedHashMap<>() {
                @Override
                protected boolean removeEldestEntry(Map.Entry<String, Boolean> eldest) {
                  return size() > MAX_REVOKED;
                }
              }));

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
    return secret.signed(PURPOSE, key, cookieValue.substring(dot + 1)) && !isRevoked(key)
        ? key
        : null;
  }

  void revoke(String key) {
    revoked.add(key);
  }

  boolean isRevoked(String key) {
    return revoked.contains(key);
  }
}
