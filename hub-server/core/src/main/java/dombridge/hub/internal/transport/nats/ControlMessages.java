package dombridge.hub.internal.transport.nats;

import dombridge.hub.internal.json.JsonBinding;
import dombridge.wire.JsonBuilder;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Messages by topic from a part of one hub to the same part of every other hub. */
final class ControlMessages {
  private static final int MAX_LASTING = 50_000;

  private final Consumer<String> tellAll;
  private final Map<String, Consumer<@Nullable String>> readers = new HashMap<>();
  private final Set<String> lasting = new LinkedHashSet<>();

  ControlMessages(Consumer<String> tellAll) {
    this.tellAll = tellAll;
  }

  <T> Consumer<T> topic(String name, Class<T> type, Consumer<T> onMessage) {
    readers.put(
        name, json -> onMessage.accept(Objects.requireNonNull(JsonBinding.read(json, type))));
    return message -> tellAll.accept(line(name, message));
  }

  <T> Consumer<T> lastingTopic(String name, Class<T> type, Consumer<T> onMessage) {
    Consumer<T> tell =
        topic(
            name,
            type,
            message -> {
              if (remember(line(name, message))) {
                onMessage.accept(message);
              }
            });
    return tell.andThen(message -> remember(line(name, message)));
  }

  void read(String topic, @Nullable String json) {
    readers.getOrDefault(topic, unknown -> {}).accept(json);
  }

  /** Replays the lasting messages, for a hub that is new or may have missed some. */
  void repeatLasting(SequencedChannel channel) {
    lasting.forEach(channel::send);
  }

  private boolean remember(String line) {
    boolean isNew = lasting.add(line);
    if (lasting.size() > MAX_LASTING) {
      lasting.remove(lasting.iterator().next());
    }
    return isNew;
  }

  private static String line(String topic, Object message) {
    return JsonBuilder.frame("note")
        .text("topic", topic)
        .json("note", JsonBinding.write(message))
        .end();
  }
}
