package dombridge.hub.server;

import dombridge.hub.Authenticator;
import dombridge.hub.cluster.NatsSettings;
import dombridge.hub.connection.Limits;
import dombridge.hub.routing.Access;
import dombridge.hub.secret.Secret;
import dombridge.hub.web.Origins;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A finished, checked {@link dombridge.hub.HubConfig}. */
public record Settings(
    Listen listen,
    @Nullable Path site,
    Access access,
    Origins origins,
    @Nullable Authenticator authenticator,
    Limits limits,
    List<Webhook> webhooks,
    @Nullable NatsSettings nats,
    Secret secret) {

  /** Where the hub's own server listens. */
  public record Listen(String host, int port, @Nullable Keystore keystore) {}

  /** The key for TLS. */
  public record Keystore(Path file, String password) {
    @Override
    public String toString() {
      return file.toString();
    }
  }

  /** A webhook that is registered from the start. */
  public record Webhook(String mask, String url) {
    @Override
    public String toString() {
      return mask;
    }
  }
}
