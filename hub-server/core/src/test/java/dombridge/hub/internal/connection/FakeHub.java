package dombridge.hub.internal.connection;

import dombridge.hub.internal.routing.AccessPolicy;
import dombridge.hub.internal.routing.Cluster;
import dombridge.hub.internal.routing.Router;
import dombridge.hub.internal.util.MemoryBudget;
import dombridge.hub.internal.util.Quota;
import dombridge.hub.internal.util.Secret;
import dombridge.hub.support.Hubs;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;

/** The real connections and router, with every name open, on a fake clock and without a network. */
final class FakeHub {
  final FakeLoop loop = new FakeLoop();
  final MemoryBudget memory;
  final Quota output;
  Router router;
  ConnectionRegistry connections;

  private final Limits limits;

  FakeHub() {
    this(Limits.DEFAULTS, 1L << 30);
  }

  FakeHub(Limits limits, long outputBytes) {
    this.limits = limits;
    this.memory = new MemoryBudget(outputBytes * 64 / 15);
    this.output = memory.quota(MemoryBudget.Use.OUTPUT);
    start();
  }

  void restart() {
    connections.beginStopping();
    router.failEverything(ConnectionRegistry.RESTARTING);
    var unused = connections.closeAll();
    start();
  }

  private void start() {
    var access = new AccessPolicy(List.of(), List.of(), List.of("**"));
    router =
        new Router(loop, access, limits.maxBacklog(true), memory, new JsonNotices(), Cluster.NONE);
    var secret = new Secret(Hubs.SECRET);
    var sessions = new SessionKeys(secret, Duration.ofDays(1), InstantSource.system());
    connections = new ConnectionRegistry(loop, router, limits, secret, sessions, memory);
  }
}
