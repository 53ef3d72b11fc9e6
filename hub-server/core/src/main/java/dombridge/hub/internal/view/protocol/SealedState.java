package dombridge.hub.internal.view.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import dombridge.hub.internal.json.JsonBinding;
import dombridge.hub.internal.util.RandomTokens;
import dombridge.hub.internal.util.Secret;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.List;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/**
 * A view's saved state as its page holds it, with the key to it. The hub derives the key, since it
 * knows whose page it is. The module seals, so that the state can travel in order with the drawing.
 *
 * <p>Pages hold version 1 across upgrades, so every later release must open it: {@code 1.} and
 * then, in URL-safe Base64, a random nonce and the text under AES-256-GCM.
 *
 * @param key valid for one user at one path, and never sent to a page
 * @param text the page's word, or null if it holds nothing
 */
public record SealedState(String key, @Nullable String text) {
  /** The most that a view may save, as JSON in UTF-8. */
  public static final int MAX_BYTES = 16 * 1024;

  private static final String VERSION = "1.";
  private static final int NONCE_BYTES = 12;
  private static final int TAG_BYTES = 16;
  private static final SecureRandom RANDOM = new SecureRandom();

  /** Derives the key for a user's page at a path. {@code browser} stands in for a null user. */
  public static SealedState of(
      Secret secret, @Nullable String user, String browser, String path, @Nullable String text) {
    List<String> owner =
        user == null ? List.of("browser", browser, path) : List.of("user", user, path);
    return new SealedState(
        secret.sign("saved-state", String.valueOf(JsonBinding.write(owner))), text);
  }

  /** Returns the JSON as text for the page to hold. */
  public String seal(String json) {
    byte[] nonce = new byte[NONCE_BYTES];
    RANDOM.nextBytes(nonce);
    try {
      byte[] encrypted = cipher(Cipher.ENCRYPT_MODE, nonce).doFinal(json.getBytes(UTF_8));
      var both = ByteBuffer.allocate(NONCE_BYTES + encrypted.length).put(nonce).put(encrypted);
      return VERSION + RandomTokens.encode(both.array());
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("This JVM lacks AES-GCM", e);
    }
  }

  /** Returns the JSON in the page's text, or null unless that was sealed with this key. */
  public @Nullable String open() {
    byte[] bytes = decode();
    if (bytes.length < NONCE_BYTES + TAG_BYTES) {
      return null;
    }
    try {
      Cipher cipher = cipher(Cipher.DECRYPT_MODE, bytes);
      return new String(cipher.doFinal(bytes, NONCE_BYTES, bytes.length - NONCE_BYTES), UTF_8);
    } catch (AEADBadTagException forged) {
      return null;
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("This JVM lacks AES-GCM", e);
    }
  }

  @Override
  public String toString() {
    return "SealedState";
  }

  private byte[] decode() {
    try {
      return text == null || !text.startsWith(VERSION)
          ? new byte[0]
          : Base64.getUrlDecoder().decode(text.substring(VERSION.length()));
    } catch (IllegalArgumentException notBase64) {
      return new byte[0];
    }
  }

  private Cipher cipher(int mode, byte[] startingWithNonce) throws GeneralSecurityException {
    Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
    cipher.init(
        mode,
        new SecretKeySpec(Base64.getUrlDecoder().decode(key), "AES"),
        new GCMParameterSpec(TAG_BYTES * Byte.SIZE, startingWithNonce, 0, NONCE_BYTES));
    cipher.updateAAD(VERSION.getBytes(UTF_8));
    return cipher;
  }
}
