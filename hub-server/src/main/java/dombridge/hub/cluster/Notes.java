package dombridge.hub.cluster;

import dombridge.hub.json.Binding;
import dombridge.wire.JsonBuilder;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the parts of a hub tell their like on the other hubs, by topic. */
final class Notes {
  private static final int MAX_LASTING = 50_000;

  private final Consumer<String> tellAll;
  private final Map<String, Consumer<@Nullable String>> readers = new HashMap<>();
  private final Set<String> lasting = new LinkedHashSet<>();

  Notes(Consumer<String> tellAll) {
    this.tellAll = tellAll;
  }

  <T> Consumer<T> topic(String name, Class<T> type, Consumer<T> onNote) {
    readers.put(name, json -> onNote.accept(Objects.requireNonNull(Binding.read(json, type))));
    return note -> tellAll.accept(line(name, note));
  }

  <T> Consumer<T> lastingTopic(String name, Class<T> type, Consumer<T> onNote) {
    Consumer<T> tell =
        topic(
            name,
            type,
            note -> {
              if (remember(line(name, note))) {
                onNote.accept(note);
              }
            });
    return tell.andThen(note -> remember(line(name, note)));
  }

  void read(String topic, @Nullable String json) {
    readers.getOrDefault(topic, unknown -> {}).accept(json);
  }

  /** Repeats every hub's lasting notes, for one that is new or may have missed some. */
  void repeatLasting(Channel channel) {
    lasting.forEach(channel::send);
  }

  private boolean remember(String line) {
    boolean isNew = lasting.add(line);
    if (lasting.size() > MAX_LASTING) {
      lasting.remove(lasting.iterator().next());
    }
    return isNew;
  }

  private static String line(String topic, Object note) {
    return JsonBuilder.frame("note").text("topic", topic).json("note", Binding.write(note)).end();
  }
}
