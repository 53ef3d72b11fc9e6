package dombridge.hub.internal.service;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dombridge.hub.internal.json.JsonObject;
import dombridge.hub.internal.routing.Envelope;
import dombridge.hub.internal.routing.Identity;
import dombridge.hub.internal.util.RandomTokens;
import dombridge.wire.JsonBuilder;
import org.jspecify.annotations.Nullable;

/**
 * A task as it last stood.
 *
 * @param progress a JSON number
 * @param trusted whether a trusted caller began it
 */
public record TaskState(
    String id,
    String event,
    String status,
    String progress,
    @Nullable String data,
    boolean trusted) {

  private static final int OVERHEAD_BYTES = 400;

  /** Returns the state of a plain event: status OK and progress 100. */
  static TaskState fresh(String event, @Nullable String data, boolean trusted) {
    return new TaskState(RandomTokens.unguessable(), event, "OK", "100", data, trusted);
  }

  /** Returns any event as HTTP callers see it. */
  public static TaskState of(Envelope event) {
    JsonObject task = JsonObject.parseOrNull(event.task());
    boolean trusted = event.sender().trusted();
    return task == null
        ? fresh(event.name(), event.data(), trusted)
        : new TaskState(
            requireNonNull(task.text("id")),
            event.name(),
            requireNonNull(task.text("status")),
            requireNonNull(task.json("progress")),
            event.data(),
            trusted);
  }

  TaskState with(TaskChange change) {
    return new TaskState(
        id,
        event,
        requireNonNullElse(change.status(), status),
        requireNonNullElse(change.progress(), progress),
        change.data() == null ? data : change.data(),
        trusted);
  }

  TaskState begunBy(boolean trustedCaller) {
    return new TaskState(id, event, status, progress, data, trustedCaller);
  }

  Envelope toEnvelope(Identity sender) {
    return new Envelope(event, data, sender, null, writeTo(new JsonBuilder()).end(), false);
  }

  /** Returns the event as streams and webhooks get it. */
  public String toJson() {
    return writeTo(new JsonBuilder().text("event", event)).json("data", data).end();
  }

  long weight() {
    return OVERHEAD_BYTES
        + 2L * (event.length() + status.length() + (data == null ? 0 : data.length()));
  }

  private JsonBuilder writeTo(JsonBuilder json) {
    return json.text("id", id).text("status", status).json("progress", progress);
  }

  @Override
  public String toString() {
    return event;
  }
}
