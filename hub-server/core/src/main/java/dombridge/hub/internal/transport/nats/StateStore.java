package dombridge.hub.internal.transport.nats;

import static java.nio.charset.StandardCharsets.UTF_8;

import dombridge.hub.internal.connection.EnvelopeCodec;
import dombridge.hub.internal.json.JsonBinding;
import dombridge.hub.internal.json.JsonObject;
import dombridge.hub.internal.routing.ClaimTerm;
import dombridge.hub.internal.routing.Envelope;
import dombridge.hub.internal.routing.PreserveMode;
import dombridge.hub.internal.routing.PreservedEvents.Preserved;
import dombridge.hub.internal.util.RandomTokens;
import dombridge.wire.JsonBuilder;
import io.nats.client.JetStreamApiException;
import io.nats.client.KeyValue;
import io.nats.client.api.KeyValueConfiguration;
import io.nats.client.api.KeyValueEntry;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The bucket of what outlives a hub: each claim's newest term, and the {@code last} values. Calls
 * block, and come from one thread at a time.
 *
 * <p>A key is {@code claim.} or {@code last.} and the name in URL-safe Base64. The bucket's name
 * carries the version of this format.
 */
final class StateStore {
  private static final KeyValueConfiguration BUCKET =
      KeyValueConfiguration.builder().name("dombridge_state_v1").build();
  private static final String CLAIM = "claim.";
  private static final String LAST = "last.";
  private static final int WRONG_LAST_SEQUENCE = 10071;

  /** All that is stored. */
  record Contents(List<ClaimTerm> claims, List<Preserved> lastValues) {}

  private final NatsConnection nats;
  private @Nullable KeyValue bucket;

  StateStore(NatsConnection nats) {
    this.nats = nats;
  }

  /** Makes the next call look for the bucket again, since NATS may have come back without it. */
  void reopen() {
    bucket = null;
  }

  Contents load() throws IOException, JetStreamApiException, InterruptedException {
    var contents = new Contents(new ArrayList<>(), new ArrayList<>());
    for (String key : open().keys()) {
      KeyValueEntry entry = open().get(key);
      if (entry != null && key.startsWith(CLAIM)) {
        contents.claims.add(readClaim(entry));
      } else if (entry != null && key.startsWith(LAST)) {
        contents.lastValues.add(readLast(entry));
      }
    }
    return contents;
  }

  /** Writes the name's next term, unless a newer one than {@code known} has another type. */
  ClaimTerm decide(ClaimTerm known, String type) throws IOException, JetStreamApiException {
    return change(
        known,
        stored ->
            stored.term() > known.term() && stored.type() != null && !type.equals(stored.type())
                ? stored
                : new ClaimTerm(known.name(), type, Math.max(stored.term(), known.term()) + 1));
  }

  /** Writes a term or its end, unless a newer one is stored. An end keeps the term's number. */
  void record(ClaimTerm claim) throws IOException, JetStreamApiException {
    change(
        claim,
        stored ->
            stored.term() > claim.term() || (stored.term() == claim.term() && stored.type() == null)
                ? stored
                : claim);
  }

  void putLast(Preserved last) throws IOException, JetStreamApiException {
    JsonBuilder value =
        new JsonBuilder().text("name", last.name()).number("firedAt", last.firedAt());
    for (Envelope newest : last.events()) {
      value.json("newest", EnvelopeCodec.write(newest, new JsonBuilder()).end());
    }
    open().put(key(LAST, last.name()), value.end());
  }

  void putLastIfAbsent(Preserved last) throws IOException, JetStreamApiException {
    if (open().get(key(LAST, last.name())) == null) {
      putLast(last);
    }
  }

  void removeLast(String name) throws IOException, JetStreamApiException {
    open().delete(key(LAST, name));
  }

  // A read may be stale, so only a write that names the revision it saw decides anything.
  private ClaimTerm change(ClaimTerm subject, UnaryOperator<ClaimTerm> rule)
      throws IOException, JetStreamApiException {
    String key = key(CLAIM, subject.name());
    while (true) {
      KeyValueEntry entry = open().get(key);
      ClaimTerm next =
          rule.apply(entry == null ? new ClaimTerm(subject.name(), null, -1) : readClaim(entry));
      byte[] value = Objects.requireNonNull(JsonBinding.write(next)).getBytes(UTF_8);
      try {
        if (entry == null) {
          open().create(key, value);
        } else {
          open().update(key, value, entry.getRevision());
        }
        return next;
      } catch (JetStreamApiException e) {
        if (e.getApiErrorCode() != WRONG_LAST_SEQUENCE) {
          throw e;
        }
      }
    }
  }

  private KeyValue open() throws IOException, JetStreamApiException {
    if (bucket == null) {
      bucket = nats.bucket(BUCKET);
    }
    return bucket;
  }

  private static ClaimTerm readClaim(KeyValueEntry entry) {
    return Objects.requireNonNull(JsonBinding.read(entry.getValueAsString(), ClaimTerm.class));
  }

  private static Preserved readLast(KeyValueEntry entry) {
    JsonObject value = Objects.requireNonNull(JsonObject.parseOrNull(entry.getValueAsString()));
    JsonObject newest = value.object("newest");
    return new Preserved(
        Objects.requireNonNull(value.text("name")),
        PreserveMode.LAST,
        newest == null ? List.of() : List.of(EnvelopeCodec.read(newest)),
        value.number("firedAt"));
  }

  private static String key(String prefix, String name) {
    return prefix + RandomTokens.encode(name.getBytes(UTF_8));
  }
}
