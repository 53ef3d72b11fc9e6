package dombridge.hub.internal.httpapi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dombridge.hub.internal.json.JsonObject;
import dombridge.hub.internal.routing.RefusalException;
import java.security.GeneralSecurityException;
import java.util.Base64;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/** Signs deliveries as Standard Webhooks describes. */
final class WebhookSigner {
  private static final String ALGORITHM = "HmacSHA256";
  private static final String PREFIX = "whsec_";
  private static final int MIN_KEY_BYTES = 16;

  private final SecretKeySpec key;

  WebhookSigner(byte[] key) {
    this.key = new SecretKeySpec(key, ALGORITHM);
  }

  /** Returns a signer with the key that a registration brings, or null if it brings none. */
  static @Nullable WebhookSigner read(JsonObject fields) {
    return fields.has("secret") ? of(requireNonNullElse(fields.text("secret"), "")) : null;
  }

  /** Returns a signer with a key written as Standard Webhooks does. */
  static WebhookSigner of(String secret) {
    byte[] key = decode(secret.strip());
    if (key.length < MIN_KEY_BYTES) {
      throw RefusalException.badData(
          "Write \"secret\" as " + PREFIX + " and " + MIN_KEY_BYTES + " or more bytes in Base64.");
    }
    return new WebhookSigner(key);
  }

  /** Returns the value of {@code webhook-signature}. */
  String sign(String deliveryId, long epochSeconds, byte[] body) {
    try {
      Mac mac = Mac.getInstance(ALGORITHM);
      mac.init(key);
      mac.update((deliveryId + "." + epochSeconds + ".").getBytes(UTF_8));
      return "v1," + Base64.getEncoder().encodeToString(mac.doFinal(body));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("This JVM lacks " + ALGORITHM, e);
    }
  }

  private static byte[] decode(String secret) {
    try {
      // A form has turned each plus into a space.
      return secret.startsWith(PREFIX)
          ? Base64.getDecoder().decode(secret.substring(PREFIX.length()).replace(' ', '+'))
          : new byte[0];
    } catch (IllegalArgumentException notBase64) {
      return new byte[0];
    }
  }
}
