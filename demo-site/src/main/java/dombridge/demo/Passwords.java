package dombridge.demo;

import dombridge.hub.HubException;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.concurrent.Semaphore;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;

/** Salted PBKDF2-HMAC-SHA256. A hash holds its own cost, so the cost can be raised later. */
final class Passwords {
  static final int RECOMMENDED_ROUNDS = 600_000;

  private static final SecureRandom RANDOM = new SecureRandom();

  private final int rounds;
  // Hashing is slow on purpose, so a crowd of guesses must not get every core.
  private final Semaphore hashing = new Semaphore(4);

  Passwords(int rounds) {
    this.rounds = rounds;
  }

  String hash(String password) {
    byte[] salt = new byte[16];
    RANDOM.nextBytes(salt);
    Base64.Encoder base64 = Base64.getEncoder();
    byte[] key = derive(password, salt, rounds);
    return rounds + ":" + base64.encodeToString(salt) + ":" + base64.encodeToString(key);
  }

  boolean matches(String password, String hash) {
    String[] parts = hash.split(":", 3);
    Base64.Decoder base64 = Base64.getDecoder();
    byte[] key = derive(password, base64.decode(parts[1]), Integer.parseInt(parts[0]));
    return MessageDigest.isEqual(key, base64.decode(parts[2]));
  }

  private byte[] derive(String password, byte[] salt, int cost) {
    if (!hashing.tryAcquire()) {
      throw new HubException("BUSY", "Too many people are logging in. Try again in a moment.");
    }
    try {
      return SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256")
          .generateSecret(new PBEKeySpec(password.toCharArray(), salt, cost, 256))
          .getEncoded();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("This JVM has no PBKDF2.", e);
    } finally {
      hashing.release();
    }
  }
}
