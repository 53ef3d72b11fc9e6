package dombridge.hub.internal.connection;

import dombridge.hub.internal.json.JsonObject;
import dombridge.hub.internal.routing.Failure;
import dombridge.wire.Codes;
import dombridge.wire.JsonBuilder;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The protocol's error object. Whatever is read gets a code and a message. */
public final class FailureCodec {
  private static final String UNEXPLAINED = "The listener failed without saying why.";

  private FailureCodec() {}

  /** Starts an error object. */
  public static JsonBuilder write(Failure failure) {
    return JsonBuilder.error(failure.code(), failure.message()).json("data", failure.data());
  }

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
