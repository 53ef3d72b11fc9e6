package dombridge.bench.peers;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.websocket.api.Callback;
import org.eclipse.jetty.websocket.api.Session;
import org.eclipse.jetty.websocket.server.WebSocketUpgradeHandler;
import org.jspecify.annotations.Nullable;

/**
 * The floor: plain Jetty that copies text to every subscriber, joining what waits for a socket into
 * one message. It parses, checks, routes and remembers nothing.
 */
public final class BatchingRelay implements Session.Listener.AutoDemanding {
  /** The message that subscribes, and its confirmation. */
  public static final String SUBSCRIBE = "subscribe";

  private static final Set<BatchingRelay> SUBSCRIBERS = ConcurrentHashMap.newKeySet();

  private final Executor executor;
  private final List<String> waiting = new ArrayList<>();
  private @Nullable Session session;
  private boolean writing;

  private BatchingRelay(Executor executor) {
    this.executor = executor;
  }

  /** Serves on a free loopback port, and prints it. */
  public static void main(String[] arguments) throws Exception {
    Server server = Loopback.jetty();
    server.setHandler(
        WebSocketUpgradeHandler.from(
            server,
            sockets -> {
              sockets.setIdleTimeout(Duration.ZERO);
              sockets.addMapping(
                  "/", (request, response, done) -> new BatchingRelay(server.getThreadPool()));
            }));
    server.start();
    Loopback.announce(server.getURI().getPort());
  }

  @Override
  public void onWebSocketOpen(Session opened) {
    session = opened;
  }

  @Override
  public void onWebSocketText(String message) {
    if (message.equals(SUBSCRIBE)) {
      SUBSCRIBERS.add(this);
      send(message);
    } else {
      SUBSCRIBERS.forEach(subscriber -> subscriber.send(message));
    }
  }

  @Override
  public void onWebSocketClose(int status, String reason, Callback done) {
    SUBSCRIBERS.remove(this);
    done.succeed();
  }

  // The load hangs up without ceremony, and onWebSocketClose follows.
  @Override
  public void onWebSocketError(Throwable cause) {}

  private synchronized void send(String message) {
    waiting.add(message);
    if (!writing) {
      writing = true;
      executor.execute(this::write);
    }
  }

  private void write() {
    String batch = takeBatch();
    if (batch != null) {
      Objects.requireNonNull(session).sendText(batch, Callback.from(this::write, failure -> {}));
    }
  }

  private synchronized @Nullable String takeBatch() {
    writing = !waiting.isEmpty();
    String batch = writing ? String.join("\n", waiting) : null;
    waiting.clear();
    return batch;
  }
}
