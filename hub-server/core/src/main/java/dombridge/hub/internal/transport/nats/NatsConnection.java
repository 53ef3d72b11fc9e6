package dombridge.hub.internal.transport.nats;

import dombridge.hub.internal.util.Certificates;
import io.nats.client.AuthHandler;
import io.nats.client.AuthenticationException;
import io.nats.client.Connection;
import io.nats.client.ConnectionListener;
import io.nats.client.ErrorListener;
import io.nats.client.JetStreamApiException;
import io.nats.client.KeyValue;
import io.nats.client.Nats;
import io.nats.client.Options;
import io.nats.client.api.KeyValueConfiguration;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The connection to NATS, set up so that it never gives up, blocks or hides a loss. Thread-safe.
 */
final class NatsConnection {
  private static final String SUBJECT_PREFIX = "dombridge.hub.";
  private static final int ENVELOPE_BYTES = 8192;
  private static final int MAX_QUEUED_MESSAGES = 4096;
  private static final int STREAM_NOT_FOUND = 10059;

  private final Connection connection;

  /**
   * Connects.
   *
   * @throws UncheckedIOException with one line that says what to change
   */
  NatsConnection(NatsSettings settings, int maxMessage) {
    var lastProblem = new AtomicReference<String>("nothing answers there");
    try {
      connection = Nats.connect(options(settings, lastProblem));
    } catch (AuthenticationException e) {
      throw failure("NATS at " + settings + " refused the login; check the credentials.");
    } catch (IOException e) {
      throw failure("Cannot use NATS at " + settings + " (" + lastProblem.get() + ").");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw failure("Interrupted while connecting to NATS.");
    }
    String problem = problemWithServer(maxMessage);
    if (problem != null) {
      close();
      throw failure("NATS at " + settings + " " + problem);
    }
  }

  // Without its cause, whose message would repeat the URL with its password.
  static UncheckedIOException failure(String message) {
    return new UncheckedIOException(message, new IOException(message));
  }

  /** Reports each loss and return of the connection, from a thread of the NATS client. */
  void onChange(Consumer<Boolean> connected) {
    connection.addConnectionListener(
        (source, event) -> {
          if (event == ConnectionListener.Events.DISCONNECTED
              || event == ConnectionListener.Events.RESUBSCRIBED) {
            connected.accept(event == ConnectionListener.Events.RESUBSCRIBED);
          }
        });
  }

  void receive(String hubId, Consumer<byte[]> onMessage) {
    connection
        .createDispatcher(message -> onMessage.accept(message.getData()))
        .subscribe(SUBJECT_PREFIX + hubId);
  }

  /** Sends if it can. What is lost shows at the other end, as a jump in the numbers. */
  void send(String hubId, byte[] message) {
    try {
      connection.publish(SUBJECT_PREFIX + hubId, message);
    } catch (IllegalStateException | IllegalArgumentException awayOrTooLarge) {
      // Counted all the same.
    }
  }

  /** Opens a bucket, making it if NATS has none by that name. One that is there stays as it is. */
  KeyValue bucket(KeyValueConfiguration configuration) throws IOException, JetStreamApiException {
    try {
      connection.keyValueManagement().getStatus(configuration.getBucketName());
    } catch (JetStreamApiException e) {
      if (e.getApiErrorCode() != STREAM_NOT_FOUND) {
        throw e;
      }
      connection.keyValueManagement().create(configuration);
    }
    return connection.keyValue(configuration.getBucketName());
  }

  void close() {
    try {
      if (connection.getStatus() == Connection.Status.CONNECTED) {
        connection.flush(Duration.ofMillis(500));
      }
    } catch (TimeoutException | InterruptedException unflushed) {
      // The other hubs notice the silence instead.
    }
    try {
      connection.close();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private @Nullable String problemWithServer(int maxMessage) {
    if (!connection.getServerInfo().isJetStreamAvailable()) {
      return "has no JetStream; start nats-server with -js.";
    }
    return connection.getMaxPayload() < maxMessage + ENVELOPE_BYTES
        ? "carries at most "
            + connection.getMaxPayload()
            + " bytes a message; raise its max_payload or lower --max-message."
        : null;
  }

  private static Options options(NatsSettings settings, AtomicReference<String> lastProblem) {
    Options.Builder options =
        Options.builder()
            .connectionName("dombridge")
            .maxReconnects(-1)
            .reconnectWait(Duration.ofMillis(250))
            .pingInterval(Duration.ofSeconds(2))
            .maxPingsOut(3)
            // Nothing is kept for later: a request must not arrive long after it has failed.
            .reconnectBufferSize(0)
            .maxMessagesInOutgoingQueue(MAX_QUEUED_MESSAGES)
            .discardMessagesWhenOutgoingQueueFull()
            .errorListener(
                new ErrorListener() {
                  @Override
                  public void exceptionOccurred(Connection source, Exception problem) {
                    Throwable cause = problem;
                    while (cause.getCause() != null) {
                      cause = cause.getCause();
                    }
                    if (cause.getMessage() != null) {
                      lastProblem.set(cause.getMessage().replaceAll("[^/, ]*@", ""));
                    }
                  }
                });
    try {
      options.server(settings.url());
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "Give the NATS address as nats://HOST:PORT or tls://HOST:PORT.");
    }
    if (settings.credentials() != null) {

      options.authHandler(login(settings.credentials()));
    }
    if (settings.ca() != null) {
      options.sslContext(Certificates.trusting(settings.ca()));
    }
    return options.build();
  }

  private static AuthHandler login(Path file) {
    try {
      boolean hasJwt = Files.readString(file).contains("NATS USER JWT");
      return hasJwt ? Nats.credentials(file.toString()) : Nats.credentials(null, file.toString());
    } catch (IOException e) {
      throw failure("Cannot read the NATS credentials in " + file + ".");
    }
  }
}
