package dombridge.hub.internal.routing;

import org.jspecify.annotations.Nullable;

/**
 * Who a sender or receiver is, as the hub established it.
 *
 * @param connection the public id
 * @param session the session key of an untrusted client
 * @param user who it signed in as, or was admitted as
 * @param ip the address that an untrusted client counts under, as of its first socket
 */
public record Identity(
    String connection,
    @Nullable String session,
    boolean trusted,
    @Nullable String user,
    @Nullable String ip) {

  /** The sender of the hub's own events. */
  public static final Identity HUB = new Identity("hub", null, true, null);

  /** Makes one that counts under no address. */
  public Identity(
      String connection, @Nullable String session, boolean trusted, @Nullable String user) {
    this(connection, session, trusted, user, null);
  }

  @Override
  public String toString() {
    return connection;
  }
}
