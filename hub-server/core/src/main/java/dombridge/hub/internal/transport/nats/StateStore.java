package dombridge.hub.internal.transport.nats;

import static java.nio.charset.StandardCharsets.UTF_8;

import dombridge.hub.internal.connection.EnvelopeCodec;
import dombridge.hub.internal.json.JsonObject;
import dombridge.hub.internal.routing.ClaimTerm;
import dombridge.hub.internal.routing.Envelope;
import dombridge.hub.internal.routing.PreserveMode;
import dombridge.hub.internal.routing.PreservedEvents.Preserved;
import dombridge.hub.internal.util.RandomTokens;
import dombridge.hub.internal.util.Secret;
import dombridge.wire.JsonBuilder;
import dombridge.wire.Protocol;
import io.nats.client.JetStreamApiException;
import io.nats.client.api.KeyValueConfiguration;
import io.nats.client.api.StorageType;
import io.nats.client.api.StreamConfiguration;
import java.io.IOException;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The bucket of what outlives a hub: each claim's newest term, and the {@code last} values. Calls
 * block, and any thread may make them.
 *
 * <p>A key is {@code claim.} or {@code last.} and the name in URL-safe Base64. The bucket's name
 * carries the version of this format. An entry that is damaged or another secret's counts as
 * absent.
 */
final class StateStore {
  private static final String CLAIM = "claim.";
  private static final String LAST = "last.";
  private static final int MAX_CONFLICTS = 100;

  /** All that is stored. */
  record Contents(List<ClaimTerm> claims, List<Preserved> lastValues) {}

  final Bucket bucket;
  final StateSignatures signatures;

  private final NatsErrors errors;
  private volatile @Nullable ZonedDateTime created;

  StateStore(NatsConnection nats, String prefix, Secret secret, NatsErrors errors) {
    this.errors = errors;
    this.bucket =
        new Bucket(nats, KeyValueConfiguration.builder().name(prefix + "_state_v1").build());
    this.signatures = new StateSignatures(bucket, secret, errors);
  }

  /** Makes the bucket if it is missing, and tells whether it is a new one since the last call. */
  boolean open() throws IOException, JetStreamApiException {
    var info = bucket.open();
    boolean isNew = !info.getCreateTime().equals(created);
    created = info.getCreateTime();
    if (isNew) {
      warnOfSettings(info.getConfiguration());
    }
    return isNew;
  }

  Contents load() throws IOException, JetStreamApiException {
    open();
    signatures.settleOwner(List.of());
    var contents = new Contents(new ArrayList<>(), new ArrayList<>());
    for (String key : bucket.keys()) {
      if (key.startsWith(CLAIM)) {
        read(key, bucket.get(key), StateStore::readClaim).ifPresent(contents.claims::add);
      } else if (key.startsWith(LAST)) {
        read(key, bucket.get(key), StateStore::readLast).ifPresent(contents.lastValues::add);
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
    String key = key(LAST, last.name());
    bucket.put(key, signatures.sign(key, value.end()));
  }

  void putLastIfNewer(Preserved last) throws IOException, JetStreamApiException {
    String key = key(LAST, last.name());
    Optional<Preserved> stored = read(key, bucket.get(key), StateStore::readLast);
    // Two values of one millisecond are in the order of their writes; 0 is an unknown time.
    if (stored.isEmpty() || (last.firedAt() > 0 && stored.get().firedAt() <= last.firedAt())) {
      putLast(last);
    }
  }

  void removeLast(String name) throws IOException, JetStreamApiException {
    bucket.delete(key(LAST, name));
  }

  // A read may be stale, so only a write that names the revision it saw decides anything.
  private ClaimTerm change(ClaimTerm subject, UnaryOperator<ClaimTerm> rule)
      throws IOException, JetStreamApiException {
    String key = key(CLAIM, subject.name());
    for (int conflicts = 0; conflicts < MAX_CONFLICTS; conflicts++) {
      Bucket.StoredValue entry = bucket.get(key);
      ClaimTerm next =
          rule.apply(
              read(key, entry, StateStore::readClaim)
                  .orElse(new ClaimTerm(subject.name(), null, -1)));
      String value =
          new JsonBuilder()
              .text("name", next.name())
              .text("type", next.type())
              .number("term", next.term())
              .end();
      if (bucket.replace(key, entry, signatures.sign(key, value))) {
        return next;
      }
    }
    throw new IOException("Its replicas disagree");
  }

  private <T> Optional<T> read(
      String key, Bucket.@Nullable StoredValue entry, Function<JsonObject, @Nullable T> reader) {
    if (entry == null || entry.value() == null) {
      return Optional.empty();
    }
    JsonObject json = JsonObject.parseOrNull(entry.value());
    String name = json == null ? null : json.text("name");
    T value =
        json != null && name != null && key.endsWith(key(".", name)) ? reader.apply(json) : null;
    if (json == null || value == null) {
      errors.report("The entry " + key + " in " + bucket.name + " is damaged, and is ignored.");
    } else if (!signatures.accepts(key, entry.value(), json, entry.revision())) {
      errors.report(
          "An entry in "
              + bucket.name
              + " was stored under another secret, and is ignored. Give each application its own"
              + " --nats-namespace, or see the manual on changing the secret.");
    } else {
      return Optional.of(value);
    }
    return Optional.empty();
  }

  // The hubs can work with these, and refusing would lock users out of what they have stored.
  private void warnOfSettings(StreamConfiguration settings) {
    if (!settings.getMaxAge().isZero()) {
      errors.report(
          "The NATS bucket " + bucket.name + " has a TTL, so claims and last values expire.");
    }
    if (settings.getStorageType() == StorageType.Memory) {
      errors.report(
          "The NATS bucket " + bucket.name + " is in memory, so a restart of NATS empties it.");
    }
  }

  private static @Nullable ClaimTerm readClaim(JsonObject value) {
    String type = value.text("type");
    return value.number("term") < 0 || (type != null && !Protocol.isClaim(type))
        ? null
        : new ClaimTerm(ClusterCodec.text(value, "name"), type, value.number("term"));
  }

  private static @Nullable Preserved readLast(JsonObject value) {
    String name = ClusterCodec.text(value, "name");
    JsonObject newest = value.object("newest");
    if (value.has("newest")
        && (newest == null
            || !Objects.equals(newest.text("event"), name)
            || newest.text("connection") == null)) {
      return null;
    }
    return new Preserved(
        name,
        PreserveMode.LAST,
        newest == null ? List.of() : List.of(EnvelopeCodec.read(newest)),
        value.number("firedAt"));
  }

  private static String key(String prefix, String name) {
    return prefix + RandomTokens.encode(name.getBytes(UTF_8));
  }
}
