package dombridge.hub.internal.transport.nats;

import io.nats.client.JetStreamApiException;
import io.nats.client.KeyValue;
import io.nats.client.api.KeyValueConfiguration;
import io.nats.client.api.StorageType;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The bucket of living hubs: a key stays only while its hub keeps writing it. Calls block. */
final class Membership {
  static final int RENEW_MILLIS = 2000;
  static final int LIFETIME_MILLIS = 7000;

  private static final KeyValueConfiguration BUCKET =
      KeyValueConfiguration.builder()
          .name("dombridge_hubs")
          .storageType(StorageType.Memory)
          .ttl(Duration.ofMillis(LIFETIME_MILLIS))
          .build();

  private final NatsConnection nats;
  private final String self;
  private @Nullable KeyValue bucket;

  Membership(NatsConnection nats, String self) {
    this.nats = nats;
    this.self = self;
  }

  /** Returns the ids of the other hubs. NATS 2.9 does not announce an expiry, hence the asking. */
  synchronized List<String> others()
      throws IOException, JetStreamApiException, InterruptedException {
    return open().keys().stream().filter(id -> !id.equals(self)).toList();
  }

  synchronized void renew() throws IOException, JetStreamApiException {
    KeyValue opened = open();
    // Opened again after a failure, since a restart of NATS loses this bucket.
    bucket = null;
    opened.put(self, "here");
    bucket = opened;
  }

  synchronized void leave() throws IOException, JetStreamApiException {
    open().delete(self);
  }

  private KeyValue open() throws IOException, JetStreamApiException {
    if (bucket == null) {
      bucket = nats.bucket(BUCKET);
    }
    return bucket;
  }
}
