package dombridge.hub.internal.transport.nats;

import io.nats.client.Options;
import io.nats.client.impl.NatsServerPool;
import io.nats.client.support.NatsUri;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The servers that were configured, and those that NATS has announced. An announced one stands in
 * for the configured one that was reached last: it gets the same login, and must have a certificate
 * for the same host. Its own address proves nothing, since NATS announces it before TLS begins.
 */
final class ServerList extends NatsServerPool {
  private volatile List<NatsUri> configured = List.of();
  private volatile @Nullable NatsUri reached;
  private volatile @Nullable NatsUri dialing;

  /** Keeps the announced servers when a new connection takes over from a closed one. */
  @Override
  public void initialize(Options options) {
    if (configured.isEmpty()) {
      configured = options.getNatsServerUris();
      super.initialize(options);
    }
  }

  @Override
  public @Nullable NatsUri nextServer() {
    dialing = super.nextServer();
    return dialing;
  }

  @Override
  public void connectSucceeded(NatsUri server) {
    super.connectSucceeded(server);
    if (configured.contains(server)) {
      reached = server;
    }
  }

  @Override
  public boolean acceptDiscoveredUrls(List<String> addresses) {
    NatsUri model = model();
    String login = model.getUri().getRawUserInfo();
    String start = model.getScheme() + "://" + (login == null ? "" : login + "@");
    return super.acceptDiscoveredUrls(addresses.stream().map(each -> start + each).toList());
  }

  /** Returns the host that the server being dialed must have a certificate for. */
  String expectedHost() {
    return model().getHost();
  }

  /** Returns the host and port of the server that is in use or being dialed. */
  String current() {
    NatsUri server = Objects.requireNonNull(dialing);
    return server.getHost() + ":" + server.getPort();
  }

  private NatsUri model() {
    NatsUri server = dialing;
    return configured.contains(server)
        ? Objects.requireNonNull(server)
        : Objects.requireNonNullElse(reached, configured.get(0));
  }
}
