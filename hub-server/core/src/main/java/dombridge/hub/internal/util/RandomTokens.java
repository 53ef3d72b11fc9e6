package dombridge.hub.internal.util;

import java.security.SecureRandom;
import java.util.Base64;

/** Random strings that are safe in URLs, cookies and NATS subjects. Thread-safe. */
public final class RandomTokens {
  private static final SecureRandom RANDOM = new SecureRandom();
  private static final int UNGUESSABLE_BYTES = 18;

  private RandomTokens() {}

  /** Returns a token that nobody can guess. */
  public static String unguessable() {
    return random(UNGUESSABLE_BYTES);
  }

  /** Returns a token made from this many random bytes. */
  public static String random(int byteCount) {
    byte[] bytes = new byte[byteCount];
    RANDOM.nextBytes(bytes);
    return encode(bytes);
  }

  /** Returns the bytes as URL-safe Base64 without padding. */
  public static String encode(byte[] bytes) {
    return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
  }
}
