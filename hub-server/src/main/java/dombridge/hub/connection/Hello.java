package dombridge.hub.connection;

import dombridge.hub.json.JsonObject;
import dombridge.hub.routing.Failure;
import dombridge.hub.secret.Secret;
import dombridge.wire.Codes;
import dombridge.wire.Protocol;
import org.jspecify.annotations.Nullable;

/** A client's first frame. */
record Hello(JsonObject frame) {
  private static final int MAX_LABEL_LENGTH = 100;

  @Nullable Failure refusal(Secret secret) {
    if (!"hello".equals(frame.text("op"))) {
      return new Failure(Codes.BAD_FRAME, "Start with {\"op\":\"hello\",\"v\":1}.");
    }
    if (frame.number("v") != Protocol.VERSION) {
      return new Failure(Codes.UNSUPPORTED_VERSION, "This hub speaks version 1; send \"v\":1.");
    }
    String token = frame.text("token");
    return claimsTrust() && (token == null || !secret.matches(token))
        ? new Failure(
            Codes.UNAUTHORIZED, "The token is not this hub's secret; fix it or leave it out.")
        : null;
  }

  boolean claimsTrust() {
    return frame.has("token");
  }

  @Nullable String name() {
    return label("name");
  }

  /** Returns the id of the client's first connection, if this is a later one. */
  @Nullable String was() {
    return label("was");
  }

  private @Nullable String label(String key) {
    String text = frame.text(key);
    return text == null ? null : text.substring(0, Math.min(text.length(), MAX_LABEL_LENGTH));
  }
}
