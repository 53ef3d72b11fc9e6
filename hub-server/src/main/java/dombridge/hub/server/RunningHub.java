package dombridge.hub.server;

import dombridge.hub.HubServer;
import dombridge.hub.cluster.NatsCluster;
import dombridge.hub.connection.Connections;
import dombridge.hub.connection.MemorySocket;
import dombridge.hub.module.ModuleHub;
import dombridge.hub.routing.Cluster;
import dombridge.hub.runtime.EventLoop;
import dombridge.hub.runtime.Waits;
import dombridge.hub.runtime.Workers;
import dombridge.hub.web.RouteContext;
import java.net.URI;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.eclipse.jetty.server.Handler;
import org.jspecify.annotations.Nullable;

/** A hub from start to close, together with the module that lives in its process. */
public final class RunningHub extends ModuleHub implements HubServer {
  // Together with stopping Jetty, these stay under the ten seconds that close() promises.
  private static final Duration REQUESTS_WAIT = Duration.ofSeconds(6);
  private static final Duration LISTENERS_DEADLINE = Duration.ofSeconds(7);
  private static final Duration SOCKETS_WAIT = Duration.ofSeconds(1);

  private final EventLoop loop;
  private final RouteContext parts;
  private final Routes routes;
  private final @Nullable OwnServer server;
  private final @Nullable NatsCluster cluster;

  private RunningHub(
      EventLoop loop,
      RouteContext parts,
      Settings settings,
      @Nullable OwnServer server,
      @Nullable NatsCluster cluster) {
    super(
        loop,
        client -> new MemorySocket(parts.connections(), client, settings.secret().reveal(), ""),
        true);
    this.loop = loop;
    this.parts = parts;
    this.server = server;
    this.cluster = cluster;
    this.routes = new Routes(parts, settings, this::drain);
  }

  /** Starts a hub on a port of its own. */
  public static RunningHub listening(Settings settings) {
    return start(settings, new OwnServer(settings.listen()));
  }

  /** Starts a hub that opens no port. */
  public static RunningHub unmounted(Settings settings) {
    return start(settings, null);
  }

  private static RunningHub start(Settings settings, @Nullable OwnServer server) {
    var loop = new EventLoop("dombridge-hub", true);
    NatsCluster cluster = null;
    try {
      cluster = connectToNats(loop, settings);
      RouteContext parts = Core.assemble(loop, settings, cluster == null ? Cluster.NONE : cluster);
      var hub = new RunningHub(loop, parts, settings, server, cluster);
      if (cluster != null) {
        cluster.join(parts.router());
      }
      if (server != null) {
        server.start(hub.handler());
      }
      return hub;
    } catch (RuntimeException e) {
      stop(server, cluster, loop);
      throw e;
    }
  }

  private static @Nullable NatsCluster connectToNats(EventLoop loop, Settings settings) {
    if (settings.nats() == null) {
      return null;
    }
    try {
      return new NatsCluster(
          loop, settings.nats(), settings.secret(), settings.limits().maxMessage());
    } catch (NoClassDefFoundError e) {
      throw new IllegalArgumentException("To use NATS, add io.nats:jnats to your dependencies.", e);
    }
  }

  /** Returns the hub's insides, for the test kit and for tests. */
  public RouteContext parts() {
    return parts;
  }

  @Override
  public Handler handler() {
    return routes.newHandler();
  }

  @Override
  public URI uri() {
    if (server == null) {
      throw new IllegalStateException(
          "This hub has no port; ask the server that it is mounted in.");
    }
    return server.uri();
  }

  @Override
  public void drain() {
    var unused =
        loop.begin(parts.connections()::drain).thenRunAsync(this::close, Workers.executor());
  }

  @Override
  protected void shutDown() {
    long began = System.nanoTime();
    Connections connections = parts.connections();
    connections.beginStopping();
    var settled = new CompletableFuture<Void>();
    loop.execute(() -> parts.router().whenOpenRequestsSettle(() -> settled.complete(null)));
    Waits.atMost(REQUESTS_WAIT, settled);
    loop.execute(() -> parts.router().failEverything(Connections.RESTARTING));
    leave(LISTENERS_DEADLINE.minusNanos(System.nanoTime() - began));
    loop.execute(routes::close);
    Waits.atMost(SOCKETS_WAIT, loop.begin(connections::closeAll));
    stop(server, cluster, loop);
  }

  private static void stop(
      @Nullable OwnServer server, @Nullable NatsCluster cluster, EventLoop loop) {
    if (cluster != null) {
      cluster.leave();
    }
    if (server != null) {
      server.stop();
    }
    loop.close();
  }
}
