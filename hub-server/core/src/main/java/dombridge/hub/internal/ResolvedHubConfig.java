package dombridge.hub.internal;

import dombridge.hub.Authenticator;
import dombridge.hub.ErrorPage;
import dombridge.hub.internal.connection.Limits;
import dombridge.hub.internal.files.UploadSettings;
import dombridge.hub.internal.form.FormBinder;
import dombridge.hub.internal.json.DataMapper;
import dombridge.hub.internal.routing.AccessPolicy;
import dombridge.hub.internal.transport.http.OriginPolicy;
import dombridge.hub.internal.transport.nats.NatsSettings;
import dombridge.hub.internal.util.Secret;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A {@link dombridge.hub.HubConfig} that is checked, has its defaults, and can no longer change.
 */
public record ResolvedHubConfig(
    Listen listen,
    @Nullable Path site,
    AccessPolicy access,
    OriginPolicy origins,
    @Nullable Authenticator authenticator,
    @Nullable ErrorPage errorPage,
    boolean development,
    Duration maxSignInAge,
    Limits limits,
    long maxMemory,
    DataMapper mapper,
    FormBinder forms,
    UploadSettings uploads,
    List<Webhook> webhooks,
    @Nullable NatsSettings nats,
    Secret secret) {

  /** Where the hub's own server listens. */
  public record Listen(String host, int port, @Nullable Keystore keystore) {
    public static final Listen DEFAULT = new Listen("127.0.0.1", 5883, null);
  }

  /** The key for TLS. */
  public record Keystore(Path file, String password) {
    @Override
    public String toString() {
      return file.toString();
    }
  }

  /** A webhook that is registered from the start. */
  public record Webhook(String mask, String url, @Nullable String secret) {
    @Override
    public String toString() {
      return mask;
    }
  }
}
