package dombridge.hub;

import dombridge.hub.internal.DefaultHubClient;
import java.util.function.Consumer;

/**
 * A module in a process of its own. It reconnects by itself, also if it was started before the hub,
 * and keeps the JVM alive until it is closed.
 */
public interface HubClient extends Hub {
  /** Connects with this secret, as {@link #connect(String, Consumer)} does. */
  static HubClient connect(String url, String secret) {
    return connect(url, config -> config.secret(secret));
  }

  /** Connects with the secret in {@code DOMBRIDGE_SECRET}, or else the one a local hub made. */
  static HubClient connect(String url) {
    return connect(url, config -> {});
  }

  /**
   * Connects, and returns when the first attempt has ended or taken five seconds. If the hub was
   * out of reach, attempts go on in the background.
   *
   * @param url the hub's http(s) or ws(s) address, with or without {@code /hub}
   * @throws HubException UNAUTHORIZED if the hub refused the secret
   * @throws IllegalArgumentException if the address or the secret is unusable
   */
  static HubClient connect(String url, Consumer<ClientConfig> configure) {
    return DefaultHubClient.connect(ClientConfig.settings(url, configure));
  }

  /** Tells whether it has a working socket to the hub right now. */
  boolean isConnected();
}
