package dombridge.hub.internal.routing;

import dombridge.wire.JsonBuilder;
import org.jspecify.annotations.Nullable;

/**
 * Who a sender or receiver is, as the hub established it.
 *
 * @param connection the public id
 * @param session the session key of an untrusted client
 * @param user what the application's authenticator called it
 */
public record Identity(
    String connection, @Nullable String session, boolean trusted, @Nullable String user) {

  /** The sender of the hub's own events. */
  public static final Identity HUB = new Identity("hub", null, true, null);

  /** Adds the keys that only trusted receivers may see. */
  public JsonBuilder writeTo(JsonBuilder json) {
    return json.text("connection", connection)
        .text("session", session)
        .flag("trusted", trusted)
        .text("user", user);
  }

  @Override
  public String toString() {
    return connection;
  }
}
