package dombridge.hub.internal.transport.nats;

import dombridge.hub.internal.connection.EnvelopeCodec;
import dombridge.hub.internal.json.JsonBinding;
import dombridge.hub.internal.json.JsonObject;
import dombridge.hub.internal.routing.Delivery;
import dombridge.hub.internal.routing.ForwardedEvent;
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
            .number("receivers", delivery.receivers())
            .text("ip", delivery.event().sender().ip());
    return EnvelopeCodec.write(delivery.event(), line).end();
  }

  static ForwardedEvent readEvent(JsonObject line) {
    return new ForwardedEvent(
        EnvelopeCodec.read(line),
        text(line, "type"),
        line.has("id"),
        (int) line.number("timeout"),
        line.flag("relayed"),
        (int) line.number("receivers"));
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
