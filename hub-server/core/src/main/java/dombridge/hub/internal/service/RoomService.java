package dombridge.hub.internal.service;

import dombridge.hub.internal.json.JsonBinding;
import dombridge.hub.internal.routing.Address;
import dombridge.hub.internal.routing.Caller;
import dombridge.hub.internal.routing.Envelope;
import dombridge.hub.internal.routing.Failure;
import dombridge.hub.internal.routing.Router;
import dombridge.wire.Codes;
import dombridge.wire.Names;
import java.util.function.Consumer;

/** Lets a trusted client change and list a room's members, on every hub. */
public final class RoomService {
  record RoomChange(String connection, String room, boolean inside) {}

  private final Consumer<RoomChange> tellOfRoom;
  private final Router router;

  private RoomService(Router router) {
    this.router = router;
    this.tellOfRoom =
        router
            .cluster()
            .topic(
                "room",
                RoomChange.class,
                change -> router.setInRoom(change.connection, change.room, change.inside));
  }

  /** Registers the service with the router. */
  public static void install(Router router) {
    var service = new RoomService(router);
    router.serve(Names.JOIN, (event, caller) -> service.setInRoom(event, caller, true));
    router.serve(Names.LEAVE, (event, caller) -> service.setInRoom(event, caller, false));
    router.serve(Names.MEMBERS, service::members);
  }

  private void setInRoom(Envelope event, Caller caller, boolean inside) {
    String connection = ServiceEvents.field(event, "connection");
    String room = ServiceEvents.field(event, "room");
    if (connection == null || room == null) {
      caller.fail(ServiceEvents.expected(event, "\"connection\" and \"room\""));
    } else if (!router.isHubResponsiveFor(connection)) {
      caller.fail(ServiceEvents.CUT_OFF);
    } else if (router.setInRoom(connection, room, inside) || !inside) {
      tellOfRoom.accept(new RoomChange(connection, room, inside));
      router.cluster().afterSync(() -> succeedIfResponsive(connection, caller));
    } else {
      caller.fail(new Failure(Codes.NO_LISTENER, "No connection has that id; it may have left."));
    }
  }

  private void members(Envelope event, Caller caller) {
    String room = ServiceEvents.field(event, "room");
    if (room == null) {
      caller.fail(ServiceEvents.expected(event, "\"room\""));
      return;
    }
    caller.succeed(JsonBinding.write(router.connectionsAt(new Address(Address.Kind.ROOM, room))));
  }

  private void succeedIfResponsive(String connection, Caller caller) {
    if (router.isHubResponsiveFor(connection)) {
      caller.succeed(null);
    } else {
      caller.fail(ServiceEvents.CUT_OFF);
    }
  }
}
