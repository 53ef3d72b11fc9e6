package dombridge.hub.cluster;

import dombridge.hub.json.Binding;
import dombridge.hub.json.JsonObject;
import dombridge.hub.routing.Address;
import dombridge.hub.routing.Arrival;
import dombridge.hub.routing.Delivery;
import dombridge.hub.routing.Envelope;
import dombridge.hub.routing.Fact;
import dombridge.hub.routing.Identity;
import dombridge.wire.JsonBuilder;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What hubs say to each other: JSON objects, one a line. A line of an unknown kind is skipped. */
final class Lines {
  private static final Map<String, Class<? extends Fact>> FACTS =
      Map.of(
          "present",
          Fact.Present.class,
          "room",
          Fact.InRoom.class,
          "listens",
          Fact.Listens.class,
          "owns",
          Fact.Owns.class);

  private Lines() {}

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

  static Arrival readArrival(JsonObject line) {
    return new Arrival(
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

  static String fact(Fact fact, boolean holds) {
    String kind =
        FACTS.entrySet().stream()
            .filter(each -> each.getValue().isInstance(fact))
            .findFirst()
            .orElseThrow()
            .getKey();
    return JsonBuilder.frame("fact")
        .text("kind", kind)
        .flag("holds", holds)
        .json("fact", Binding.write(fact))
        .end();
  }

  static @Nullable Fact readFact(JsonObject line) {
    Class<? extends Fact> type = FACTS.get(text(line, "kind"));
    return type == null ? null : Binding.read(line.json("fact"), type);
  }

  static String text(JsonObject line, String key) {
    return Objects.requireNonNull(line.text(key), key);
  }
}
