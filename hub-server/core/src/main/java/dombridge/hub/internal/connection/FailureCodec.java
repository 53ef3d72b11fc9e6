package dombridge.hub.internal.connection;

import dombridge.hub.internal.json.JsonObject;
import dombridge.hub.internal.routing.Failure;
import dombridge.wire.Codes;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads errors from the wire, so that whoever is told always gets a code and a message. */
public final class FailureCodec {
  private static final String UNEXPLAINED = "The listener failed without saying why.";

  private FailureCodec() {}

  /** Returns the failure in a {@code reply} frame, or null if it succeeded. */
  public static @Nullable Failure failureIn(JsonObject reply) {
    if (!reply.has("error")) {
      return null;
    }
    JsonObject error = reply.object("error");
    return error == null
        ? new Failure(
            Codes.LISTENER_FAILED, Objects.requireNonNullElse(reply.text("error"), UNEXPLAINED))
        : readError(error);
  }

  /** Reads an error object. */
  public static Failure readError(JsonObject error) {
    return new Failure(
        Objects.requireNonNullElse(error.text("code"), Codes.LISTENER_FAILED),
        Objects.requireNonNullElse(error.text("message"), UNEXPLAINED),
        error.json("data"));
  }
}
