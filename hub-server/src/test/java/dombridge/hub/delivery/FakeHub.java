package dombridge.hub.delivery;

import dombridge.hub.connection.Connections;
import dombridge.hub.connection.Limits;
import dombridge.hub.routing.Access;
import dombridge.hub.routing.Router;
import dombridge.hub.runtime.Budget;
import dombridge.hub.secret.Secret;
import dombridge.hub.support.Hubs;
import java.util.List;

/** The real connections and router, with every name open, on a fake clock and without a network. */
final class FakeHub {
  final FakeLoop loop = new FakeLoop();
  final Budget output;
  Router router;
  Connections connections;

  private final Limits limits;

  FakeHub() {
    this(Limits.DEFAULTS, 1L << 30);
  }

  FakeHub(Limits limits, long outputBytes) {
    this.limits = limits;
    this.output = new Budget(outputBytes);
    start();
  }

  void restart() {
    connections.beginStopping();
    router.failEverything(Connections.RESTARTING);
    var unused = connections.closeAll();
    start();
  }

  private void start() {
    var access = new Access(List.of(), List.of(), List.of("**"));
    router = new Router(loop, access, limits.maxBacklog(true));
    connections = new Connections(loop, router, limits, new Secret(Hubs.SECRET), output);
  }
}
