package dombridge.hub.cluster;

import dombridge.hub.json.JsonObject;
import dombridge.hub.routing.Fact;
import dombridge.hub.routing.PreserveMode;
import dombridge.hub.routing.Preserves.Preserved;
import dombridge.wire.JsonBuilder;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** All that one hub has to tell another when they meet, or when something was missed. */
final class Snapshot {
  final Set<Fact> facts = new LinkedHashSet<>();
  final List<Preserved> preserved = new ArrayList<>();

  static void send(Collection<Fact> facts, List<Preserved> preserved, Channel channel) {
    channel.send(JsonBuilder.frame("snapshot").end());
    facts.forEach(fact -> channel.send(Lines.fact(fact, true)));
    for (Preserved each : preserved) {
      channel.send(
          JsonBuilder.frame("preserved")
              .text("name", each.name())
              .text("mode", each.mode().word())
              .number("firedAt", each.firedAt())
              .end());
      each.events()
          .forEach(event -> channel.send(Lines.write(event, JsonBuilder.frame("kept")).end()));
    }
    channel.send(JsonBuilder.frame("complete").end());
  }

  void read(String op, JsonObject line) {
    switch (op) {
      case "fact" -> {
        Fact fact = Lines.readFact(line);
        if (fact != null) {
          facts.add(fact);
        }
      }
      case "preserved" -> {
        PreserveMode mode = Objects.requireNonNull(PreserveMode.read(line.text("mode")));
        preserved.add(
            new Preserved(
                Lines.text(line, "name"), mode, new ArrayList<>(), line.number("firedAt")));
      }
      case "kept" -> preserved.get(preserved.size() - 1).events().add(Lines.readEnvelope(line));
      default -> {}
    }
  }
}
