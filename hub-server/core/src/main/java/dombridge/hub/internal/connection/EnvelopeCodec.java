package dombridge.hub.internal.connection;

import static java.util.Objects.requireNonNull;

import dombridge.hub.internal.json.JsonObject;
import dombridge.hub.internal.routing.Address;
import dombridge.hub.internal.routing.Envelope;
import dombridge.hub.internal.routing.Identity;
import dombridge.wire.JsonBuilder;
import org.jspecify.annotations.Nullable;

/**
 * An event with its sender and address, as JSON. Clusters, links and stored {@code last} values all
 * use this format, so keys may be added to it but never changed.
 */
public final class EnvelopeCodec {
  private EnvelopeCodec() {}

  /** Adds the whole event to an object. */
  public static JsonBuilder write(Envelope event, JsonBuilder json) {
    return writeSender(event.sender(), json.text("event", event.name()))
        .json("to", writeAddress(event.to()))
        .json("task", event.task())
        .flag("linked", event.linked())
        .json("data", event.data());
  }

  /** Reads what {@link #write} wrote, and the sender's {@code ip} that a cluster adds. */
  public static Envelope read(JsonObject json) {
    return new Envelope(
        requireNonNull(json.text("event"), "event"),
        json.json("data"),
        new Identity(
            requireNonNull(json.text("connection"), "connection"),
            json.text("session"),
            json.flag("trusted"),
            json.text("user"),
            json.text("ip")),
        readAddress(json.object("to")),
        json.json("task"),
        json.flag("linked"));
  }

  /** Returns the {@code to} object, or null for no address. */
  public static @Nullable String writeAddress(@Nullable Address to) {
    if (to == null) {
      return null;
    }
    String key = to.kind().key();
    var json = new JsonBuilder();
    return (to.equals(Address.ALL) ? json.flag(key, true) : json.text(key, to.key())).end();
  }

  /** Reads a {@code to} object, or returns null unless it names exactly one place. */
  static @Nullable Address readAddress(@Nullable JsonObject to) {
    if (to == null) {
      return null;
    }
    Address.Kind kind = null;
    for (Address.Kind each : Address.Kind.values()) {
      if (to.has(each.key())) {
        if (kind != null) {
          return null;
        }
        kind = each;
      }
    }
    if (kind == null) {
      return null;
    }
    if (kind == Address.Kind.ALL) {
      return to.flag(kind.key()) ? Address.ALL : null;
    }
    String key = to.text(kind.key());
    return key == null ? null : new Address(kind, key);
  }

  /** Adds the keys that only trusted receivers may see. */
  static JsonBuilder writeSender(Identity sender, JsonBuilder json) {
    return json.text("connection", sender.connection())
        .text("session", sender.session())
        .flag("trusted", sender.trusted())
        .text("user", sender.user());
  }
}
