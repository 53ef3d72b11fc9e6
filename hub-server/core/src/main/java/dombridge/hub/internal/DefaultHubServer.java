package dombridge.hub.internal;

import dombridge.hub.HubServer;
import dombridge.hub.Subscription;
import dombridge.hub.View;
import dombridge.hub.internal.client.AbstractHub;
import dombridge.hub.internal.connection.ConnectionRegistry;
import dombridge.hub.internal.connection.HostRequest;
import dombridge.hub.internal.connection.InProcessSocket;
import dombridge.hub.internal.connection.JsonNotices;
import dombridge.hub.internal.connection.Limits;
import dombridge.hub.internal.connection.SessionKeys;
import dombridge.hub.internal.monitoring.MonitoringRoutes;
import dombridge.hub.internal.routing.Cluster;
import dombridge.hub.internal.routing.Router;
import dombridge.hub.internal.service.DeliveryService;
import dombridge.hub.internal.service.ProblemService;
import dombridge.hub.internal.service.RoomService;
import dombridge.hub.internal.service.SessionService;
import dombridge.hub.internal.service.TaskService;
import dombridge.hub.internal.service.ViewBroker;
import dombridge.hub.internal.transport.TransportContext;
import dombridge.hub.internal.transport.http.AssetRoute;
import dombridge.hub.internal.transport.http.Authentication;
import dombridge.hub.internal.transport.http.ErrorPageRenderer;
import dombridge.hub.internal.transport.http.Route;
import dombridge.hub.internal.transport.nats.NatsCluster;
import dombridge.hub.internal.transport.page.DownloadRoute;
import dombridge.hub.internal.transport.page.SessionRoute;
import dombridge.hub.internal.transport.socket.SocketRoute;
import dombridge.hub.internal.util.EventLoop;
import dombridge.hub.internal.util.Loop;
import dombridge.hub.internal.util.MemoryBudget;
import dombridge.hub.internal.util.Secret;
import dombridge.hub.internal.util.SecretSource;
import dombridge.hub.internal.util.Waits;
import dombridge.hub.internal.util.WorkerPool;
import dombridge.hub.internal.view.ViewDispatcher;
import dombridge.wire.Names;
import java.net.URI;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ServiceLoader;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.eclipse.jetty.server.Handler;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A hub from start to close, together with the module that lives in its process. */
public final class DefaultHubServer extends AbstractHub implements HubServer {
  private static final Logger LOG = LoggerFactory.getLogger(DefaultHubServer.class);
  // Together with stopping the web server, these stay under the ten seconds that close() promises.
  private static final Duration REQUESTS_WAIT = Duration.ofSeconds(6);
  private static final Duration LISTENERS_DEADLINE = Duration.ofSeconds(7);
  private static final Duration SOCKETS_WAIT = Duration.ofSeconds(1);

  private final EventLoop loop;
  private final ViewDispatcher views;
  private final TransportContext context;
  private final @Nullable NatsCluster cluster;
  private final ResolvedHubConfig settings;
  private final MonitoringRoutes monitoring;
  private final Route routes;
  private final @Nullable URI uri;
  // Made when it is first needed, since a servlet container may have another Jetty, or none.
  private volatile @Nullable WebServer webServer;
  private volatile String hubPath = "";
  private volatile Function<@Nullable String, @Nullable HostRequest> testRequests = user -> null;

  private DefaultHubServer(
      EventLoop loop,
      TransportContext context,
      ResolvedHubConfig settings,
      @Nullable NatsCluster cluster,
      boolean ownPort) {
    super(
        loop,
        client ->
            new InProcessSocket(context.connections(), client, settings.secret().reveal(), ""),
        context.memory(),
        settings.mapper(),
        settings.forms(),
        settings.uploads(),
        true);
    this.loop = loop;
    this.views = new ViewDispatcher(this, context.memory(), true);
    this.context = context;
    this.cluster = cluster;
    this.settings = settings;
    this.monitoring = new MonitoringRoutes(context, settings.site() != null, this::drain);
    this.routes =
        Route.firstOf(
            monitoring,
            new SocketRoute(context, monitoring::admitsOrigin),
            new SessionRoute(context, monitoring::admitsOrigin),
            new DownloadRoute(context),
            AssetRoute.forClient());
    if (settings.development()) {
      LOG.warn(
          "Development mode is on: pages show warnings and exceptions, with their stack traces. Turn it off wherever strangers can connect.");
      loop.execute(
          () -> context.router().serve(Names.CHECK_PAGE, new PageCheckService(diagnostics())));
      // It connects, and so learns of the mode, before a page or a listener needs that.
      client().execute(() -> {});
    }
    if (!settings.webhooks().isEmpty()) {
      webServer("A webhook");
    }
    this.uri = ownPort ? webServer("HubServer.start").bind() : null;
    if (ownPort) {
      persistRevokedSessions();
    }
  }

  /** Starts a hub, on a port of its own or with none. */
  public static DefaultHubServer start(ResolvedHubConfig settings, boolean ownPort) {
    if (!ownPort && !settings.listen().equals(ResolvedHubConfig.Listen.DEFAULT)) {
      LOG.warn("This hub opens no port of its own, so its host, port and tls settings do nothing.");
    }
    var loop = new EventLoop("dombridge-hub", true);
    NatsCluster cluster = null;
    WebServer webServer = null;
    try {
      cluster = connectToNats(loop, settings);
      TransportContext context = assemble(loop, settings, cluster == null ? Cluster.NONE : cluster);
      var hub = new DefaultHubServer(loop, context, settings, cluster, ownPort);
      webServer = hub.webServer;
      // Only now, so that a hub that cannot have its port never disturbs the others.
      if (cluster != null) {
        cluster.join(context.router());
      }
      if (webServer != null) {
        webServer.start();
      }
      return hub;
    } catch (RuntimeException e) {
      stop(webServer, cluster, loop);
      throw e;
    }
  }

  private static @Nullable NatsCluster connectToNats(EventLoop loop, ResolvedHubConfig settings) {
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

  private static TransportContext assemble(Loop loop, ResolvedHubConfig settings, Cluster cluster) {
    var memory = new MemoryBudget(settings.maxMemory());
    Limits limits = settings.limits();
    var router =
        new Router(
            loop, settings.access(), limits.maxBacklog(true), memory, new JsonNotices(), cluster);
    Secret secret = settings.secret();
    var sessions = new SessionKeys(secret, settings.maxSignInAge(), InstantSource.system());
    var connections = new ConnectionRegistry(loop, router, limits, secret, sessions, memory);
    RoomService.install(router);
    DeliveryService.install(router);
    return new TransportContext(
        loop,
        router,
        connections,
        TaskService.install(loop, router, limits.maxMessage(), memory),
        new SessionService(loop, router, connections),
        new ProblemService(router, settings.development()),
        new ViewBroker(loop, router, connections, secret, memory),
        secret,
        settings.origins(),
        new Authentication(settings.authenticator(), settings.mapper()),
        new ErrorPageRenderer(settings.errorPage()),
        memory);
  }

  /** Returns the hub's parts, for the test kit and for tests. */
  public TransportContext context() {
    return context;
  }

  public MonitoringRoutes monitoring() {
    return monitoring;
  }

  /** Returns the hub's own routes, for a host that serves them below this path. */
  public Route mountAt(String path) {
    persistRevokedSessions();
    hubPath = path;
    return routes;
  }

  /** Has the test kit's pages come with what this function makes of their user. */
  public void hostTestPages(Function<@Nullable String, @Nullable HostRequest> requests) {
    testRequests = requests;
  }

  /** Returns the request that a page of the test kit comes with, or null. */
  public @Nullable HostRequest testRequestOf(@Nullable String user) {
    return testRequests.apply(user);
  }

  @Override
  public @Nullable HostRequest hostRequestOf(String connection) {
    return context.connections().hostRequests().get(connection);
  }

  @Override
  public Subscription view(String route, View.Factory factory) {
    return views.register(route, hubPath, factory);
  }

  @Override
  public Handler handler() {
    persistRevokedSessions();
    return webServer("HubServer.handler").newHandler();
  }

  @Override
  public Handler notFoundHandler() {
    return webServer("HubServer.notFoundHandler").newNotFoundHandler();
  }

  @Override
  public URI uri() {
    if (uri == null) {
      throw new IllegalStateException(
          "This hub has no port; ask the server that it is mounted in.");
    }
    return uri;
  }

  @Override
  public void drain() {
    var unused =
        loop.begin(context.connections()::drain)
            .thenRun(() -> WorkerPool.reserved().execute(this::close));
  }

  /**
   * Lets open requests finish and closes every socket, as closing does, but leaves this process's
   * module working for an application that is still shutting down.
   */
  public void stopServing() {
    if (!closed().isDone() && !loop.hasFailed()) {
      finishRequests();
      Waits.atMost(SOCKETS_WAIT, loop.begin(context.connections()::closeSockets));
      Waits.atMost(LISTENERS_DEADLINE.minus(REQUESTS_WAIT), whenIdle());
    }
  }

  /** Closes, and waits until no thread is left that would keep an undeployed application loaded. */
  public void closeAndEndThreads() {
    close();
    try {
      loop.awaitEnd();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    WorkerPool.endIdleThreads();
  }

  @Override
  protected void shutDown() {
    if (loop.hasFailed()) {
      // Nothing that waits for the loop would finish.
      views.closeAll();
      stop(webServer, cluster, loop);
      return;
    }
    long began = System.nanoTime();
    ConnectionRegistry connections = context.connections();
    finishRequests();
    leave(LISTENERS_DEADLINE.minusNanos(System.nanoTime() - began), views::closeAll);
    if (webServer != null) {
      loop.execute(webServer::closeHttpApi);
    }
    Waits.atMost(SOCKETS_WAIT, loop.begin(connections::closeAll));
    stop(webServer, cluster, loop);
  }

  private void finishRequests() {
    context.connections().beginStopping();
    var settled = new CompletableFuture<Void>();
    loop.execute(() -> context.router().whenOpenRequestsSettle(() -> settled.complete(null)));
    Waits.atMost(REQUESTS_WAIT, settled);
    loop.execute(() -> context.router().failEverything(ConnectionRegistry.RESTARTING));
  }

  // Only a hub that serves browsers needs the file, so the test kit writes none.
  private void persistRevokedSessions() {
    context
        .connections()
        .sessions()
        .revoked()
        .persistTo(SecretSource.userHome().resolve(".dombridge").resolve("revoked-sessions"));
  }

  private synchronized WebServer webServer(String feature) {
    if (webServer == null) {
      webServer =
          ServiceLoader.load(WebServer.Factory.class, WebServer.class.getClassLoader())
              .findFirst()
              .orElseThrow(
                  () ->
                      new IllegalStateException(
                          feature
                              + " needs a web server; depend on dombridge:dombridge-hub, not only the core."))
              .create(context, settings, routes, monitoring);
    }
    return webServer;
  }

  private static void stop(
      @Nullable WebServer webServer, @Nullable NatsCluster cluster, EventLoop loop) {
    if (cluster != null) {
      cluster.leave();
    }
    if (webServer != null) {
      webServer.stop();
    }
    loop.close();
  }
}
