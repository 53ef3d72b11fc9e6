package dombridge.hub.internal.client;

import dombridge.hub.HubException;
import dombridge.hub.internal.connection.FailureCodec;
import dombridge.hub.internal.json.DataMapper;
import dombridge.hub.internal.json.JsonObject;
import dombridge.hub.internal.routing.Failure;
import dombridge.hub.internal.util.WarnOnceLog;
import dombridge.wire.Codes;
import dombridge.wire.JsonBuilder;
import dombridge.wire.Names;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Failures that have no caller: each goes to the error listeners, and its kind to the log. */
public final class ErrorReporter {
  private static final Logger LOG = LoggerFactory.getLogger(ErrorReporter.class);
  private static final int QUIET_MILLIS = 10_000;
  private static final int GAP_SPACING_MILLIS = 500;

  private final ThreadSafeClient client;
  private String lastLogged = "";
  private long lastLoggedAt;
  private boolean spacingGaps;
  private boolean announcingDrop;
  private @Nullable String unreportedDrop;

  ErrorReporter(ThreadSafeClient client) {
    this.client = client;
    client.watch(Names.ERROR, frame -> log(read(frame.json("data"))));
  }

  /** Reads the data of {@code eventClient:error}, naming the refused event in the message. */
  public static HubException read(@Nullable String json) {
    JsonObject error = Objects.requireNonNull(JsonObject.parseOrNull(json));
    Failure failure = FailureCodec.readError(error);
    String event = error.text("event");
    String message = failure.message() + (event == null ? "" : " (event \"" + event + "\")");
    return Exceptions.toException(new Failure(failure.code(), message, failure.data()));
  }

  /** Reports a refusal that came after its caller had moved on. Any thread may call. */
  void report(HubException refusal) {
    String error = FailureCodec.write(Exceptions.toFailure(refusal, DataMapper.STANDARD)).end();
    client.loop().execute(() -> client.wire().announce(Names.ERROR, error));
  }

  /**
   * Reports an event that was dropped because the listeners are too far behind. Reports are spaced
   * out, and one always follows the last drop, so that state reloaded on a gap is current.
   */
  void reportGap(String name) {
    if (spacingGaps) {
      unreportedDrop = name;
      return;
    }
    spacingGaps = true;
    client.loop().schedule(GAP_SPACING_MILLIS, this::reportLaterDrop);
    String message = "Listeners are too far behind, so events are dropped; make them quicker.";
    String error = JsonBuilder.error(Codes.SLOW_CONSUMER, message).text("event", name).end();
    client.wire().announce(Names.ERROR, error);
    announcingDrop = true;
    client.wire().announce(Names.GAP, null);
    announcingDrop = false;
  }

  /** Tells whether the gap that is being announced is a drop here, with the connection intact. */
  public boolean isAnnouncingDrop() {
    return announcingDrop;
  }

  private void reportLaterDrop() {
    String name = unreportedDrop;
    unreportedDrop = null;
    spacingGaps = false;
    if (name != null) {
      reportGap(name);
    }
  }

  private void log(HubException error) {
    long now = client.loop().now();
    if (!error.code().equals(lastLogged) || now - lastLoggedAt > QUIET_MILLIS) {
      lastLogged = error.code();
      lastLoggedAt = now;
      LOG.warn("{}", WarnOnceLog.printable(error.code() + ": " + error.getMessage()));
    }
  }
}
