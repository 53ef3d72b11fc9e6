package dombridge.hub.web;

import dombridge.hub.connection.Connections;
import dombridge.hub.routing.Router;
import dombridge.hub.runtime.Budget;
import dombridge.hub.runtime.Loop;
import dombridge.hub.secret.Secret;

/**
 * The parts of a hub that its routes work with. The router and the connections belong to the loop.
 *
 * @param inputBudget bounds what has been read from all clients and not yet dealt with
 * @param outputBudget bounds what waits to be taken by all receivers
 */
public record RouteContext(
    Loop loop,
    Router router,
    Connections connections,
    Secret secret,
    Origins origins,
    Logins logins,
    Budget inputBudget,
    Budget outputBudget) {}
