package dombridge.hub.internal.transport.nats;

import dombridge.hub.internal.connection.EnvelopeCodec;
import dombridge.hub.internal.json.JsonObject;
import dombridge.hub.internal.routing.PreserveMode;
import dombridge.hub.internal.routing.PreservedEvents.Preserved;
import dombridge.hub.internal.routing.RouteEntry;
import dombridge.wire.JsonBuilder;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** All that one hub has to tell another when they meet, or when something was missed. */
final class Snapshot {
  final Set<RouteEntry> entries = new LinkedHashSet<>();
  final List<Preserved> preserved = new ArrayList<>();

  static void send(
      Collection<RouteEntry> entries, List<Preserved> preserved, SequencedChannel channel) {
    channel.send(JsonBuilder.frame("snapshot").end());
    entries.forEach(entry -> channel.send(ClusterCodec.entry(entry, true)));
    for (Preserved each : preserved) {
      channel.send(
          JsonBuilder.frame("preserved")
              .text("name", each.name())
              .text("mode", each.mode().word())
              .number("firedAt", each.firedAt())
              .end());
      each.events()
          .forEach(
              event -> channel.send(EnvelopeCodec.write(event, JsonBuilder.frame("kept")).end()));
    }
    channel.send(JsonBuilder.frame("complete").end());
  }

  void read(String op, JsonObject line) {
    switch (op) {
      case "fact" -> {
        RouteEntry entry = ClusterCodec.readEntry(line);
        if (entry != null) {
          entries.add(entry);
        }
      }
      case "preserved" -> {
        PreserveMode mode = Objects.requireNonNull(PreserveMode.read(line.text("mode")));
        preserved.add(
            new Preserved(
                ClusterCodec.text(line, "name"), mode, new ArrayList<>(), line.number("firedAt")));
      }
      case "kept" -> preserved.get(preserved.size() - 1).events().add(EnvelopeCodec.read(line));
      default -> {}
    }
  }
}
