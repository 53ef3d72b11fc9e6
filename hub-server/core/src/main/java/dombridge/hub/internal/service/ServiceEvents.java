package dombridge.hub.internal.service;

import dombridge.hub.internal.connection.PagePatch;
import dombridge.hub.internal.json.JsonObject;
import dombridge.hub.internal.routing.Address;
import dombridge.hub.internal.routing.Caller;
import dombridge.hub.internal.routing.Envelope;
import dombridge.hub.internal.routing.Failure;
import dombridge.hub.internal.routing.Identity;
import dombridge.hub.internal.routing.Router;
import dombridge.wire.Codes;
import dombridge.wire.Names;
import dombridge.wire.Protocol;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the hub's services share in reading their events and answering them. */
final class ServiceEvents {
  static final Failure CUT_OFF =
      new Failure(
          Codes.DISCONNECTED, "This takes another hub, which is out of reach; ask again later.");

  private ServiceEvents() {}

  /** Sends a page one patch, in the hub's own name. */
  static void sendPatch(Router router, String connection, PagePatch patch) {
    var to = new Address(Address.Kind.CONNECTION, connection);
    router.emit(
        new Envelope(Names.PATCH, PagePatch.toJson(List.of(patch)), Identity.HUB, to),
        Protocol.DEFAULT_TIMEOUT_MILLIS,
        Caller.NOBODY);
  }

  static @Nullable String field(Envelope event, String key) {
    JsonObject data = JsonObject.parseOrNull(event.data());
    return data == null ? null : data.text(key);
  }

  static Failure expected(Envelope event, String fields) {
    return new Failure(
        Codes.BAD_DATA, "Send " + event.name() + " an object with " + fields + " as text.");
  }
}
