package dombridge.hub.module;

import dombridge.hub.json.JsonObject;
import dombridge.wire.Answer;
import java.util.List;

/**
 * Takes a client's events, on its loop.
 *
 * @param <L> a listener
 */
@FunctionalInterface
public interface Inbox<L> {
  /** Takes one event for one or more listeners. It must not block or throw. */
  void deliver(JsonObject event, List<L> listeners, Answer answer);
}
