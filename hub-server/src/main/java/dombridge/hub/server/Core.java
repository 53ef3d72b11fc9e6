package dombridge.hub.server;

import dombridge.hub.connection.Connections;
import dombridge.hub.routing.Cluster;
import dombridge.hub.routing.Router;
import dombridge.hub.runtime.Budget;
import dombridge.hub.runtime.Loop;
import dombridge.hub.services.Services;
import dombridge.hub.web.Logins;
import dombridge.hub.web.RouteContext;

/** Builds the parts of a hub that need no network. */
final class Core {
  private Core() {}

  static RouteContext assemble(Loop loop, Settings settings, Cluster cluster) {
    Budget outputBudget = Budget.ofHeap(4);
    var router = new Router(loop, settings.access(), settings.limits().maxBacklog(true), cluster);
    var connections =
        new Connections(loop, router, settings.limits(), settings.secret(), outputBudget);
    Services.install(router, connections);
    return new RouteContext(
        loop,
        router,
        connections,
        settings.secret(),
        settings.origins(),
        new Logins(settings.authenticator()),
        Budget.ofHeap(8),
        outputBudget);
  }
}
