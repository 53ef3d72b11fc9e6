package dombridge.hub.module;

import dombridge.hub.HubException;
import dombridge.hub.connection.Replies;
import dombridge.hub.json.JsonObject;
import dombridge.hub.routing.Failure;
import dombridge.hub.runtime.Hints;
import dombridge.wire.Codes;
import dombridge.wire.JsonBuilder;
import dombridge.wire.Names;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Failures that have no caller: each goes to the error listeners, and its kind to the log. */
final class Alarms {
  private static final Logger LOG = LoggerFactory.getLogger(Alarms.class);
  private static final int QUIET_MILLIS = 10_000;

  private final Uplink uplink;
  private String lastLogged = "";
  private long lastLoggedAt;

  Alarms(Uplink uplink) {
    this.uplink = uplink;
    uplink.watch(Names.ERROR, frame -> log(read(frame.json("data"))));
  }

  /** Reads the data of {@code eventClient:error}, naming the refused event in the message. */
  static HubException read(@Nullable String json) {
    JsonObject error = Objects.requireNonNull(JsonObject.parseOrNull(json));
    Failure failure = Replies.readError(error);
    String event = error.text("event");
    String message = failure.message() + (event == null ? "" : " (event \"" + event + "\")");
    return Failures.toException(new Failure(failure.code(), message, failure.data()));
  }

  /** Reports a refusal that came after its caller had moved on. Any thread may call. */
  void raise(HubException refusal) {
    String error = Failures.toFailure(refusal).toJson().end();
    uplink.loop().execute(() -> uplink.client().announce(Names.ERROR, error));
  }

  /** Reports that events are being dropped because the listeners are too far behind. */
  void raiseGap(String name) {
    String message = "Listeners are too far behind, so events are dropped; make them quicker.";
    String error = JsonBuilder.error(Codes.SLOW_CONSUMER, message).text("event", name).end();
    uplink.client().announce(Names.ERROR, error);
    uplink.client().announce(Names.GAP, null);
  }

  private void log(HubException error) {
    long now = uplink.loop().now();
    if (!error.code().equals(lastLogged) || now - lastLoggedAt > QUIET_MILLIS) {
      lastLogged = error.code();
      lastLoggedAt = now;
      LOG.warn("{}", Hints.printable(error.code() + ": " + error.getMessage()));
    }
  }
}
