package dombridge.hub.support;

import dombridge.hub.HubClient;
import dombridge.hub.HubConfig;
import dombridge.hub.HubServer;
import dombridge.hub.connection.Connection;
import dombridge.hub.server.RunningHub;
import dombridge.hub.web.RouteContext;
import java.net.URI;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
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
    return socket(hub).hello(",'token':'" + SECRET + "'");
  }

  /** Resumes a trusted client's connection on a new socket. */
  public RawClient resumeTrusted(HubServer hub, RawClient old, int received) {
    String resume = ",'resume':" + old.welcome().get("resume") + ",'n':" + received;
    return socket(hub).hello(",'token':'" + SECRET + "'" + resume);
  }

  /** Returns the ids of the connections that have a socket, as the hub sees it. */
  public static List<String> liveConnections(HubServer hub) {
    RouteContext parts = ((RunningHub) hub).parts();
    return parts
        .loop()
        .ask(
            () ->
                parts.connections().all().stream()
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
