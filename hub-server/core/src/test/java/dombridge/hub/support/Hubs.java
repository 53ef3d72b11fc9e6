package dombridge.hub.support;

import static org.awaitility.Awaitility.await;

import dombridge.hub.HubClient;
import dombridge.hub.HubConfig;
import dombridge.hub.HubServer;
import dombridge.hub.internal.DefaultHubServer;
import dombridge.hub.internal.connection.Connection;
import dombridge.hub.internal.transport.TransportContext;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.handler.ContextHandler;
import org.eclipse.jetty.util.component.LifeCycle;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Starts hubs and clients for a test, and closes them after it, newest first. */
public final class Hubs implements AfterEachCallback {
  public static final String SECRET = "a-secret-for-tests-only";

  private final Deque<AutoCloseable> opened = new ArrayDeque<>();

  public HubServer start() {
    return start(config -> {});
  }

  public HubServer start(Consumer<HubConfig> configure) {
    return closeLater(HubServer.start(config -> configure.accept(config.port(0).secret(SECRET))));
  }

  /** Makes a hub that has no port, for {@link #serve}. */
  public HubServer create(Consumer<HubConfig> configure) {
    return closeLater(HubServer.create(config -> configure.accept(config.secret(SECRET))));
  }

  /** Serves a handler under a path of a Jetty server of its own, and returns that server's root. */
  public URI serve(Handler handler, String path) {
    var server = new Server(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
    server.setHandler(new ContextHandler(handler, path));
    // Stopped last, since a hub is closed before the server that it is mounted in.
    synchronized (this) {
      opened.addLast(server::stop);
    }
    LifeCycle.start(server);
    return server.getURI().resolve("/");
  }

  public HubClient module(HubServer hub) {
    return module(hub.uri());
  }

  public HubClient module(URI hub) {
    return closeLater(HubClient.connect(hub.toString(), SECRET));
  }

  /** Opens a socket that has not said hello. */
  public RawClient socket(HubServer hub, String... headers) {
    return closeLater(new RawClient(hub.uri(), headers));
  }

  public RawClient page(HubServer hub, String... headers) {
    return socket(hub, headers).hello("");
  }

  public RawClient trusted(HubServer hub) {
    return trusted(hub.uri());
  }

  public RawClient trusted(URI hub) {
    return closeLater(new RawClient(hub)).hello(",'token':'" + SECRET + "'");
  }

  /** Resumes a trusted client's connection on a new socket. */
  public RawClient resumeTrusted(HubServer hub, RawClient old, int received) {
    String resume = ",'resume':" + old.welcome().get("resume") + ",'n':" + received;
    return socket(hub).hello(",'token':'" + SECRET + "'" + resume);
  }

  /**
   * Closes a client's socket, and waits for the hub's router to know: Jetty answers before that.
   */
  public static void goAway(HubServer hub, RawClient client) {
    client.closeSocket();
    await()
        .pollDelay(Duration.ZERO)
        .until(() -> !liveConnections(hub).contains(client.connection()));
  }

  /** Returns the ids of the connections that have a socket, as the hub sees it. */
  public static List<String> liveConnections(HubServer hub) {
    TransportContext context = ((DefaultHubServer) hub).context();
    return context
        .loop()
        .ask(
            () ->
                context.connections().all().stream()
                    .filter(Connection::isLive)
                    .map(connection -> connection.identity().connection())
                    .toList())
        .join();
  }

  public synchronized <T extends AutoCloseable> T closeLater(T resource) {
    opened.push(resource);
    return resource;
  }

  @Override
  public synchronized void afterEach(ExtensionContext context) throws Exception {
    while (!opened.isEmpty()) {
      opened.pop().close();
    }
  }
}
