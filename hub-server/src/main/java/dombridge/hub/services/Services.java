package dombridge.hub.services;

import dombridge.hub.connection.Connections;
import dombridge.hub.json.JsonObject;
import dombridge.hub.routing.Address;
import dombridge.hub.routing.Caller;
import dombridge.hub.routing.Envelope;
import dombridge.hub.routing.Failure;
import dombridge.hub.routing.PreserveMode;
import dombridge.hub.routing.Router;
import dombridge.wire.Codes;
import dombridge.wire.JsonText;
import dombridge.wire.Names;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Rooms, kicking and preserving, offered as events so that any trusted client can ask. */
public final class Services {
  private final Router router;
  private final Connections connections;

  private Services(Router router, Connections connections) {
    this.router = router;
    this.connections = connections;
  }

  /** Registers them with the router. */
  public static void install(Router router, Connections connections) {
    var services = new Services(router, connections);
    router.serve(Names.JOIN, (event, caller) -> services.setInRoom(event, caller, true));
    router.serve(Names.LEAVE, (event, caller) -> services.setInRoom(event, caller, false));
    router.serve(Names.MEMBERS, services::members);
    router.serve(Names.KICK, services::kick);
    router.serve(Names.PRESERVE, services::preserve);
  }

  private void setInRoom(Envelope event, Caller caller, boolean inside) {
    String connection = field(event, "connection");
    String room = field(event, "room");
    if (connection == null || room == null) {
      caller.fail(expected(event, "\"connection\" and \"room\""));
    } else if (router.setInRoom(connection, room, inside) || !inside) {
      caller.succeed(null);
    } else {
      caller.fail(new Failure(Codes.NO_LISTENER, "No connection has that id; it may have left."));
    }
  }

  private void members(Envelope event, Caller caller) {
    String room = field(event, "room");
    if (room == null) {
      caller.fail(expected(event, "\"room\""));
      return;
    }
    caller.succeed(
        router.connectionsAt(new Address(Address.Kind.ROOM, room)).stream()
            .map(JsonText::quote)
            .collect(Collectors.joining(",", "[", "]")));
  }

  private void kick(Envelope event, Caller caller) {
    String session = field(event, "session");
    if (session == null) {
      caller.fail(expected(event, "\"session\""));
      return;
    }
    connections.kick(session);
    caller.succeed(null);
  }

  private void preserve(Envelope event, Caller caller) {
    String name = field(event, "event");
    PreserveMode mode = PreserveMode.read(field(event, "mode"));
    if (name == null || mode == null) {
      caller.fail(expected(event, "\"event\", and a \"mode\" of all, once or last,"));
      return;
    }
    String problem = Names.problemWithName(name);
    if (problem != null) {
      caller.fail(new Failure(Codes.BAD_NAME, problem));
      return;
    }
    router.preserve(name, mode);
    caller.succeed(null);
  }

  private static @Nullable String field(Envelope event, String key) {
    JsonObject data = JsonObject.parseOrNull(event.data());
    return data == null ? null : data.text(key);
  }

  private static Failure expected(Envelope event, String fields) {
    return new Failure(
        Codes.BAD_DATA, "Send " + event.name() + " an object with " + fields + " as text.");
  }
}
