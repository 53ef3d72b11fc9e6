package dombridge.hub.internal.service;

import dombridge.hub.internal.routing.Caller;
import dombridge.hub.internal.routing.Envelope;
import dombridge.hub.internal.routing.Failure;
import dombridge.hub.internal.routing.PreserveMode;
import dombridge.hub.internal.routing.Router;
import dombridge.wire.Codes;
import dombridge.wire.Names;

/** Lets a trusted client have a name's events preserved, or tell a sender that it dropped one. */
public final class DeliveryService {
  private final Router router;

  private DeliveryService(Router router) {
    this.router = router;
  }

  /** Registers the service with the router. */
  public static void install(Router router) {
    var service = new DeliveryService(router);
    router.serve(Names.PRESERVE, service::preserve);
    router.serve(Names.REFUSE, service::refuse);
  }

  private void preserve(Envelope event, Caller caller) {
    String name = ServiceEvents.field(event, "event");
    PreserveMode mode = PreserveMode.read(ServiceEvents.field(event, "mode"));
    if (name == null || mode == null) {
      caller.fail(ServiceEvents.expected(event, "\"event\", and a \"mode\" of all, once or last,"));
      return;
    }
    String problem = Names.problemWithName(name);
    if (problem != null) {
      caller.fail(new Failure(Codes.BAD_NAME, problem));
      return;
    }
    router.preserves().start(name, mode);
    router.cluster().afterSync(() -> caller.succeed(null));
  }

  private void refuse(Envelope event, Caller caller) {
    String connection = ServiceEvents.field(event, "connection");
    String name = ServiceEvents.field(event, "event");
    if (connection == null || name == null) {
      caller.fail(ServiceEvents.expected(event, "\"connection\" and \"event\""));
      return;
    }
    router.refusals().report(connection, name, Failure.ownerIsBehind(name));
    caller.succeed(null);
  }
}
