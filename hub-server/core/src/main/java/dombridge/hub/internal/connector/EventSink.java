package dombridge.hub.internal.connector;

import dombridge.hub.internal.json.JsonObject;
import dombridge.wire.Answer;
import java.util.List;

/**
 * Takes a client's events, on its loop.
 *
 * @param <L> a listener
 */
@FunctionalInterface
public interface EventSink<L> {
  /** Takes one event for one or more listeners. It must not block or throw. */
  void deliver(JsonObject event, List<L> listeners, Answer answer);
}
