package dombridge.hub.internal.util;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** Hashes without the checked exception that cannot happen. */
public final class Digests {
  private Digests() {}

  public static byte[] sha256(byte[] content) {
    try {
      return MessageDigest.getInstance("SHA-256").digest(content);
    } catch (NoSuchAlgorithmException e) {
      throw new LinkageError("Every JVM has SHA-256", e);
    }
  }
}
