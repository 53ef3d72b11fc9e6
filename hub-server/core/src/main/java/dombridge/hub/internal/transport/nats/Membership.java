package dombridge.hub.internal.transport.nats;

import io.nats.client.JetStreamApiException;
import io.nats.client.api.KeyValueConfiguration;
import io.nats.client.api.StorageType;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The bucket of living hubs: a key stays only while its hub keeps writing it. Calls block. */
final class Membership {
  static final int RENEW_MILLIS = 2000;
  static final int LIFETIME_MILLIS = 7000;

  private static final Duration SHORTEST_TTL = Duration.ofMillis(2L * RENEW_MILLIS);
  private static final Duration LONGEST_TTL = Duration.ofMinutes(1);

  /** The ids of the other hubs, and of those that said goodbye within the bucket's TTL. */
  record Roster(List<String> alive, List<String> departed) {}

  final Bucket bucket;

  private final String self;
  private volatile boolean entered;

  Membership(NatsConnection nats, String prefix, String self) {
    this.self = self;
    this.bucket =
        new Bucket(
            nats,
            KeyValueConfiguration.builder()
                .name(prefix + "_hubs")
                .storageType(StorageType.Memory)
                .ttl(Duration.ofMillis(LIFETIME_MILLIS))
                .build());
  }

  /** Makes the bucket if it is missing, and returns what is wrong with its settings. */
  @Nullable String open() throws IOException, JetStreamApiException {
    Duration ttl = bucket.open().getConfiguration().getMaxAge();
    if (ttl.compareTo(SHORTEST_TTL) >= 0 && ttl.compareTo(LONGEST_TTL) <= 0) {
      return null;
    }
    return "The NATS bucket %s has %s, so it cannot tell which hubs are alive; give it a TTL of %d s."
        .formatted(
            bucket.name,
            ttl.isZero() ? "no TTL" : "a TTL of " + ttl.toSeconds() + " s",
            LIFETIME_MILLIS / 1000);
  }

  /** NATS 2.9 does not announce an expiry, hence the asking. */
  Roster others() throws IOException, JetStreamApiException {
    var roster = new Roster(new ArrayList<>(), new ArrayList<>());
    for (String id : bucket.keys()) {
      if (!id.equals(self)) {
        // A key that is listed and not found is too new for the replica that answered.
        Bucket.StoredValue entry = bucket.get(id);
        (entry != null && entry.value() == null ? roster.departed : roster.alive).add(id);
      }
    }
    return roster;
  }

  void renew() throws IOException, JetStreamApiException {
    entered = true;
    bucket.put(self, "here");
  }

  void leave() throws IOException, JetStreamApiException {
    if (entered) {
      bucket.delete(self);
    }
  }
}
