package dombridge.hub.internal.connection;

import org.jspecify.annotations.Nullable;

/**
 * What a session cookie carries.
 *
 * @param user who has signed in, or null
 * @param expiresAt when a sign-in ends, in epoch milliseconds
 */
public record BrowserSession(String key, @Nullable String user, long expiresAt) {
  /** Makes a session in which nobody has signed in. */
  public BrowserSession(String key) {
    this(key, null, Long.MAX_VALUE);
  }

  @Override
  public String toString() {
    return "Session";
  }
}
