package dombridge.hub.internal.client;

import com.fasterxml.jackson.databind.JsonNode;
import dombridge.hub.internal.json.JsonBinding;
import dombridge.hub.internal.json.JsonObject;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An event's data as text or as a tree, each made only when it is asked for. Thread-safe. */
final class EventPayload {
  private final @Nullable JsonObject frame;
  private volatile @Nullable JsonNode tree;

  /** Stands for the data in a frame. */
  EventPayload(JsonObject frame) {
    this.frame = frame;
  }

  /** Stands for a tree, which nobody may change from now on. */
  EventPayload(JsonNode tree) {
    this.frame = null;
    this.tree = tree;
  }

  @Nullable String json() {
    return frame != null ? frame.json("data") : tree().toString();
  }

  /** Returns the one tree that all listeners share, so it must never reach their own code. */
  JsonNode tree() {
    JsonNode known = tree;
    if (known == null) {
      known = Objects.requireNonNull(JsonBinding.read(json(), JsonNode.class));
      tree = known;
    }
    return known;
  }
}
