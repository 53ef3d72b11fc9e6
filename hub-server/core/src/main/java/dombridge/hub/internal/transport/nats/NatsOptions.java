package dombridge.hub.internal.transport.nats;

import dombridge.hub.internal.util.Certificates;
import io.nats.client.AuthHandler;
import io.nats.client.ErrorListener;
import io.nats.client.Nats;
import io.nats.client.Options;
import io.nats.client.support.NatsUri;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.List;
import javax.net.ssl.SSLContext;

/** Sets the NATS client up so that it never blocks, hides a loss or trusts the wrong server. */
final class NatsOptions {
  private static final int MAX_QUEUED_MESSAGES = 4096;

  private NatsOptions() {}

  static Options.Builder of(
      NatsSettings settings, ServerList servers, ErrorListener listener, NatsErrors errors) {
    Options.Builder options =
        Options.builder()
            .connectionName("dombridge")
            .serverPool(servers)
            .errorListener(listener)
            .maxReconnects(-1)
            .reconnectWait(Duration.ofMillis(250))
            .pingInterval(Duration.ofSeconds(2))
            .maxPingsOut(3)
            // Nothing is kept for later: a request must not arrive long after it has failed.
            .reconnectBufferSize(0)
            .maxMessagesInOutgoingQueue(MAX_QUEUED_MESSAGES)
            .discardMessagesWhenOutgoingQueueFull()
            // This is also how long a ping keeps a full queue locked, while the loop waits to send.
            .requestCleanupInterval(Duration.ofMillis(200));
    List<String> schemes = schemes(settings.url());
    options.server(settings.url());
    if (settings.namespace() != null) {
      // Stored values come as replies, so permissions must be able to keep those apart too.
      options.inboxPrefix(settings.prefix() + ".inbox");
    }
    if (settings.credentials() != null) {
      options.authHandler(login(settings.credentials()));
    }
    if (settings.ca() != null || schemes.contains("tls") || schemes.contains("wss")) {
      if (schemes.contains("ws")) {
        throw new IllegalArgumentException("A ws:// address of NATS has no TLS; write wss://.");
      }
      SSLContext trust = settings.ca() == null ? jvmTrust() : Certificates.trusting(settings.ca());
      options.sslContext(HostCheckingContext.around(trust, servers::expectedHost));
    } else if (schemes.contains("opentls")) {
      errors.report("opentls:// accepts any server as NATS; use tls:// and --nats-ca.");
    }
    return options;
  }

  private static List<String> schemes(String urls) {
    try {
      return Options.builder().server(urls).build().getNatsServerUris().stream()
          .map(NatsUri::getScheme)
          .toList();
    } catch (IllegalArgumentException repeatsThePassword) {
      throw new IllegalArgumentException(
          "Give the NATS address as nats://HOST:PORT or tls://HOST:PORT.");
    }
  }

  private static SSLContext jvmTrust() {
    try {
      return SSLContext.getDefault();
    } catch (NoSuchAlgorithmException e) {
      throw NatsConnection.failure("Cannot set up TLS for NATS (" + NatsErrors.cause(e) + ").");
    }
  }

  // The client reads the file again for each login, so a renewed one needs no restart.
  private static AuthHandler login(Path file) {
    try {
      boolean hasJwt = Files.readString(file).contains("NATS USER JWT");
      return hasJwt ? Nats.credentials(file.toString()) : Nats.credentials(null, file.toString());
    } catch (IOException e) {
      throw NatsConnection.failure("Cannot read the NATS credentials in " + file + ".");
    }
  }
}
