package dombridge.hub.internal.transport;

import dombridge.hub.internal.connection.ConnectionRegistry;
import dombridge.hub.internal.routing.Router;
import dombridge.hub.internal.service.ProblemService;
import dombridge.hub.internal.service.SessionService;
import dombridge.hub.internal.service.TaskService;
import dombridge.hub.internal.service.ViewBroker;
import dombridge.hub.internal.transport.http.Authentication;
import dombridge.hub.internal.transport.http.ErrorPageRenderer;
import dombridge.hub.internal.transport.http.OriginPolicy;
import dombridge.hub.internal.util.Loop;
import dombridge.hub.internal.util.MemoryBudget;
import dombridge.hub.internal.util.Secret;

/**
 * The parts of a running hub that its transports work with. The router and the connections belong
 * to the loop.
 */
public record TransportContext(
    Loop loop,
    Router router,
    ConnectionRegistry connections,
    TaskService tasks,
    SessionService sessions,
    ProblemService problems,
    ViewBroker views,
    Secret secret,
    OriginPolicy origins,
    Authentication authentication,
    ErrorPageRenderer errorPages,
    MemoryBudget memory) {}
