package dombridge.hub.internal.transport.nats;

import dombridge.hub.internal.json.JsonBinding;
import dombridge.hub.internal.json.JsonObject;
import dombridge.hub.internal.routing.Address;
import dombridge.hub.internal.routing.Delivery;
import dombridge.hub.internal.routing.Envelope;
import dombridge.hub.internal.routing.ForwardedEvent;
import dombridge.hub.internal.routing.Identity;
import dombridge.hub.internal.routing.RouteEntry;
import dombridge.wire.JsonBuilder;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What hubs say to each other: JSON objects, one a line. A line of an unknown kind is skipped. */
final class ClusterCodec {
  private static final Map<String, Class<? extends RouteEntry>> ENTRY_KINDS =
      Map.of(
          "present",
          RouteEntry.Present.class,
          "room",
          RouteEntry.InRoom.class,
          "listens",
          RouteEntry.Listens.class,
          "owns",
          RouteEntry.Owns.class);

  private ClusterCodec() {}

  static String event(Delivery delivery, long now) {
    JsonBuilder line =
        JsonBuilder.frame("event")
            .text("type", delivery.type())
            .number("id", delivery.requestId())
            .number("timeout", Math.max(0, delivery.deadline() - now))
            .flag("relayed", delivery.isFromOtherHub())
            .number("receivers", delivery.receivers());
    return write(delivery.event(), line).end();
  }

  static ForwardedEvent readEvent(JsonObject line) {
    return new ForwardedEvent(
        readEnvelope(line),
        text(line, "type"),
        line.has("id"),
        (int) line.number("timeout"),
        line.flag("relayed"),
        (int) line.number("receivers"));
  }

  static JsonBuilder write(Envelope event, JsonBuilder line) {
    return event
        .sender()
        .writeTo(line.text("event", event.name()))
        .json("to", event.to() == null ? null : event.to().toJson())
        .json("task", event.task())
        .flag("linked", event.linked())
        .json("data", event.data());
  }

  static Envelope readEnvelope(JsonObject line) {
    JsonObject to = line.object("to");
    return new Envelope(
        text(line, "event"),
        line.json("data"),
        new Identity(
            text(line, "connection"),
            line.text("session"),
            line.flag("trusted"),
            line.text("user")),
        to == null ? null : Address.read(to),
        line.json("task"),
        line.flag("linked"));
  }

  static String entry(RouteEntry entry, boolean holds) {
    String kind =
        ENTRY_KINDS.entrySet().stream()
            .filter(each -> each.getValue().isInstance(entry))
            .findFirst()
            .orElseThrow()
            .getKey();
    return JsonBuilder.frame("fact")
        .text("kind", kind)
        .flag("holds", holds)
        .json("fact", JsonBinding.write(entry))
        .end();
  }

  static @Nullable RouteEntry readEntry(JsonObject line) {
    Class<? extends RouteEntry> type = ENTRY_KINDS.get(text(line, "kind"));
    return type == null ? null : JsonBinding.read(line.json("fact"), type);
  }

  static String text(JsonObject line, String key) {
    return Objects.requireNonNull(line.text(key), key);
  }
}
