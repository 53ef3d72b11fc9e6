package dombridge.hub.internal.transport.nats;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.nats.client.Connection;
import io.nats.client.Dispatcher;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The subjects that hubs talk on, one for each hub. NATS keeps a client connected when it denies it
 * these, so a hub proves that it has them by hearing a probe of its own. Thread-safe.
 */
final class HubSubjects implements NatsConnection.Observer {
  private static final char PROBE = '?';

  /** Completes when the first probe is heard or denied. */
  final CompletableFuture<Void> probed = new CompletableFuture<>();

  private final NatsConnection nats;
  private final String prefix;
  private final String own;
  private final Consumer<byte[]> onMessage;
  private final Consumer<Boolean> onReachable;
  private @Nullable Connection subscribedOn;
  private @Nullable Dispatcher dispatcher;
  private boolean denied;
  // Probes carry this, so that one from before a denial proves nothing.
  private long denials;

  HubSubjects(
      NatsConnection nats,
      String clusterPrefix,
      String self,
      Consumer<byte[]> onMessage,
      Consumer<Boolean> onReachable) {
    this.nats = nats;
    this.prefix = clusterPrefix + ".hub.";
    this.own = prefix + self;
    this.onMessage = onMessage;
    this.onReachable = onReachable;
  }

  void send(String hubId, byte[] message) {
    nats.publish(prefix + hubId, message);
  }

  synchronized boolean isDenied() {
    return denied;
  }

  /** Subscribes if need be, and sends a probe. */
  synchronized void probe() {
    if (nats.isUp()) {
      subscribe(denied);
      nats.publish(own, (PROBE + Long.toString(denials)).getBytes(UTF_8));
    }
  }

  @Override
  public synchronized void changed() {
    if (nats.isUp()) {
      subscribe(false);
    }
    onReachable.accept(nats.isUp() && !denied);
  }

  @Override
  public synchronized void denied(String violation) {
    if (violation.contains('"' + prefix)) {
      denied = true;
      denials++;
      probed.complete(null);
      onReachable.accept(false);
    }
  }

  // NATS forgets a subscription that it has denied, and the client does not know.
  private void subscribe(boolean again) {
    Connection client = nats.client();
    if (dispatcher == null || !client.equals(subscribedOn)) {
      dispatcher = client.createDispatcher(message -> receive(message.getData())).subscribe(own);
      subscribedOn = client;
    } else if (again) {
      dispatcher.unsubscribe(own).subscribe(own);
    }
  }

  private void receive(byte[] message) {
    if (message.length > 0 && message[0] == PROBE) {
      heard(new String(message, UTF_8));
    } else {
      onMessage.accept(message);
    }
  }

  private synchronized void heard(String probe) {
    if (denied && probe.equals(PROBE + Long.toString(denials))) {
      denied = false;
      changed();
    }
    probed.complete(null);
  }
}
