package dombridge.hub;

import dombridge.hub.internal.DefaultHubServer;
import java.net.URI;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/**
 * A hub in this process, and a module on it.
 *
 * <pre>{@code
 * var hub = HubServer.start(config -> config.site(Path.of("public")));
 * hub.dom("greet").on("do", event -> event.page().text("#out", "Hello"));
 * }</pre>
 */
public interface HubServer extends Hub {
  /**
   * Starts a hub on a port of its own, and returns once it accepts connections. It keeps the JVM
   * alive until it is closed.
   *
   * @throws IllegalArgumentException if a setting is wrong
   * @throws java.io.UncheckedIOException if the port is taken, or a file or NATS cannot be used
   */
  static HubServer start(Consumer<HubConfig> configure) {
    return DefaultHubServer.start(HubConfig.settings(configure), true);
  }

  /**
   * Starts a hub that opens no port, for mounting its {@link #handler} in a Jetty server of your
   * own. Close it before stopping that server. It fails as {@link #start} does.
   */
  static HubServer create(Consumer<HubConfig> configure) {
    return DefaultHubServer.start(HubConfig.settings(configure), false);
  }

  /**
   * Returns a new Jetty handler for all the routes. In a {@code ContextHandler} it has that path.
   */
  org.eclipse.jetty.server.Handler handler();

  /**
   * Returns a new Jetty handler that answers with the {@linkplain HubConfig#errorPage error page}
   * of a 404, if the client asks for HTML. Put it after all other handlers of your server.
   */
  org.eclipse.jetty.server.Handler notFoundHandler();

  /**
   * Returns the address it listens on, such as {@code http://127.0.0.1:5883/}.
   *
   * @throws IllegalStateException if it was made by {@link #create}
   */
  URI uri();

  /** Returns the port of {@link #uri}, which is how to learn what port 0 became. */
  default int port() {
    return uri().getPort();
  }

  /** Refuses new pages, and closes once the last present one has left. It does not wait. */
  void drain();

  /** Completes when the hub has closed, by {@link #close} or at the end of a drain. */
  CompletableFuture<Void> closed();

  /**
   * Lets open requests finish, closes every connection with RESTARTING and frees the port, all
   * within ten seconds. Called from a listener, it returns at once and finishes in the background.
   */
  @Override
  void close();
}
