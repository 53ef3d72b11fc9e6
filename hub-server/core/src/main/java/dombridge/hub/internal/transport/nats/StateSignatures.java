package dombridge.hub.internal.transport.nats;

import dombridge.hub.internal.json.JsonObject;
import dombridge.hub.internal.util.Secret;
import dombridge.wire.JsonBuilder;
import io.nats.client.JetStreamApiException;
import java.io.IOException;
import java.util.List;
import java.util.Objects;

/**
 * Tells the stored entries of this secret from those of another. Thread-safe.
 *
 * <p>An entry's last JSON key is a signature of the rest, which an older hub ignores. Such a hub
 * signs nothing, so its entries belong to the secret of the hub whose id is under the key {@code
 * owner}. The first hub to find that key missing writes it. One that finds the word {@code next}
 * there, which is how an operator changes the secret, also inherits all that was signed until then.
 */
final class StateSignatures {
  private static final String OWNER = "owner";
  private static final String HAND_OVER = "next";
  private static final String SIGNATURE = ",\"signature\":\"";
  private static final String END = "\"}";

  /** What is accepted without this secret's signature. */
  private record Inheritance(boolean unsigned, long belowRevision) {}

  private final Bucket bucket;
  private final Secret secret;
  private final NatsErrors errors;
  private volatile Inheritance inherited = new Inheritance(false, 0);

  StateSignatures(Bucket bucket, Secret secret, NatsErrors errors) {
    this.bucket = bucket;
    this.secret = secret;
    this.errors = errors;
  }

  /**
   * Reads who owns the bucket, and records an owner if it has none. Blocks.
   *
   * @param lastUsers hubs that have just used the bucket, if any are known
   */
  void settleOwner(List<String> lastUsers) throws IOException, JetStreamApiException {
    Bucket.StoredValue entry = bucket.get(OWNER);
    String value = entry == null ? null : entry.value();
    boolean handedOver = value != null && value.strip().equals(HAND_OVER);
    if (value == null || handedOver) {
      boolean ours = handedOver || lastUsers.isEmpty() || lastUsers.stream().anyMatch(this::isOurs);
      value =
          new JsonBuilder()
              .text("hub", ours ? HubIds.create(secret) : lastUsers.get(0))
              .number("inheritsBelow", entry != null && handedOver ? entry.revision() : 0)
              .end();
      try {
        if (!bucket.replace(OWNER, entry, value)) {
          throw new IOException("Another hub is recording the bucket's owner");
        }
      } catch (JetStreamApiException refused) {
        // A full store must still open.
        errors.report("Cannot record the owner of " + bucket.name + ": " + refused.getMessage());
      }
    }
    JsonObject owner = JsonObject.parseOrNull(value);
    inherited =
        owner != null && isOurs(Objects.requireNonNullElse(owner.text("hub"), ""))
            ? new Inheritance(true, owner.number("inheritsBelow"))
            : new Inheritance(false, 0);
  }

  /** Adds the signature to a JSON object that is not empty. */
  String sign(String key, String json) {
    String body = json.substring(0, json.length() - 1);
    return body + SIGNATURE + secret.sign(purpose(key), body) + END;
  }

  boolean accepts(String key, String value, JsonObject parsed, long revision) {
    Inheritance inheritance = inherited;
    if (revision < inheritance.belowRevision) {
      return true;
    }
    String signature = parsed.text("signature");
    if (signature == null) {
      return inheritance.unsigned;
    }
    String tail = SIGNATURE + signature + END;
    return value.endsWith(tail)
        && secret.signed(
            purpose(key), value.substring(0, value.length() - tail.length()), signature);
  }

  private boolean isOurs(String hubId) {
    return HubIds.isSigned(hubId, secret);
  }

  private static String purpose(String key) {
    return "stored " + key;
  }
}
