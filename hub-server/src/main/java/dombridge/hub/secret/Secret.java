package dombridge.hub.secret;

import static java.nio.charset.StandardCharsets.UTF_8;

import dombridge.hub.runtime.Tokens;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** The hub's secret: what makes a client trusted, and what signs sessions. Thread-safe. */
public final class Secret {
  private static final int MIN_LENGTH = 16;
  private static final String ALGORITHM = "HmacSHA256";

  private final String text;

  /**
   * Wraps the text.
   *
   * @throws IllegalArgumentException if it is too short to be safe
   */
  public Secret(String text) {
    if (text.length() < MIN_LENGTH) {
      throw new IllegalArgumentException(
          "The secret has " + text.length() + " characters; use at least " + MIN_LENGTH + ".");
    }
    this.text = text;
  }

  /** Returns the text, for a client to present. */
  public String reveal() {
    return text;
  }

  /** Tells whether the token is this secret, in time that gives nothing away. */
  public boolean matches(String token) {
    return MessageDigest.isEqual(token.getBytes(UTF_8), text.getBytes(UTF_8));
  }

  /** Returns a signature of the message that is valid for this purpose only. */
  public String sign(String purpose, String message) {
    try {
      Mac mac = Mac.getInstance(ALGORITHM);
      mac.init(new SecretKeySpec(text.getBytes(UTF_8), ALGORITHM));
      return Tokens.encode(mac.doFinal((purpose + '\n' + message).getBytes(UTF_8)));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("This JVM lacks " + ALGORITHM, e);
    }
  }

  /** Tells whether {@link #sign} gives this signature, in time that gives nothing away. */
  public boolean signed(String purpose, String message, String signature) {
    return MessageDigest.isEqual(signature.getBytes(UTF_8), sign(purpose, message).getBytes(UTF_8));
  }

  @Override
  public String toString() {
    return "Secret";
  }
}
