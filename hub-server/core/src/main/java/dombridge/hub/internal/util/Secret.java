package dombridge.hub.internal.util;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Base64;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/** The hub's secret: what makes a client trusted, and what signs sessions. Thread-safe. */
public final class Secret {
  private static final int MIN_LENGTH = 16;
  private static final String BEARER = "Bearer ";
  private static final String ALGORITHM = "HmacSHA256";

  private final String text;

  /**
   * Wraps the text.
   *
   * @throws IllegalArgumentException if it is too short to be safe
   */
  public Secret(String text) {
    int length = text.codePointCount(0, text.length());
    if (length < MIN_LENGTH) {
      throw new IllegalArgumentException(
          "The secret has " + length + " characters; use at least " + MIN_LENGTH + ".");
    }
    this.text = text;
  }

  /** Returns the text, for a client to present. */
  public String reveal() {
    return text;
  }

  /** Tells whether the token is this secret, in time that gives nothing away. */
  public boolean matches(String token) {
    return MessageDigest.isEqual(comparable(token), comparable(text));
  }

  // Headers and shells lose the spaces around a secret, and editors add them. Signatures use the
  // text as it was given, so that cookies and stored data stay valid.
  private static byte[] comparable(String secret) {
    String bare = secret.strip();
    return (bare.length() < MIN_LENGTH ? secret : bare).getBytes(UTF_8);
  }

  /** Returns an {@code Authorization} header, percent-encoded if no header could carry it. */
  public String asAuthorization() {
    return BEARER + (text.matches("[!-~]+") ? text : URLEncoder.encode(text, UTF_8));
  }

  /** Tells whether an {@code Authorization} header, read as Latin-1, holds this secret. */
  public boolean authorizes(@Nullable String header) {
    if (header == null || !header.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
      return false;
    }
    String token = header.substring(BEARER.length()).strip();
    try {
      return matches(token)
          || matches(new String(token.getBytes(ISO_8859_1), UTF_8))
          || matches(URLDecoder.decode(token, UTF_8));
    } catch (IllegalArgumentException notPercentEncoded) {
      return false;
    }
  }

  /** Returns a signature of the message that is valid for this purpose only. */
  public String sign(String purpose, String message) {
    try {
      Mac mac = Mac.getInstance(ALGORITHM);
      mac.init(new SecretKeySpec(text.getBytes(UTF_8), ALGORITHM));
      return RandomTokens.encode(mac.doFinal((purpose + '\n' + message).getBytes(UTF_8)));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("This JVM lacks " + ALGORITHM, e);
    }
  }

  /** Tells whether {@link #sign} gives this signature, in time that gives nothing away. */
  public boolean signed(String purpose, String message, String signature) {
    return MessageDigest.isEqual(signature.getBytes(UTF_8), sign(purpose, message).getBytes(UTF_8));
  }

  /** Returns the text together with its signature, in characters that are safe in a URL. */
  public String seal(String purpose, String text) {
    String encoded = RandomTokens.encode(text.getBytes(UTF_8));
    return encoded + '.' + sign(purpose, encoded);
  }

  /** Returns the text that was sealed for this purpose, or null if that is not what this is. */
  public @Nullable String unseal(String purpose, String sealed) {
    String[] parts = sealed.split("\\.", 2);
    return parts.length == 2 && signed(purpose, parts[0], parts[1])
        ? new String(Base64.getUrlDecoder().decode(parts[0]), UTF_8)
        : null;
  }

  @Override
  public String toString() {
    return "Secret";
  }
}
