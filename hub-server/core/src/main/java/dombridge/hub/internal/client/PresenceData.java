package dombridge.hub.internal.client;

import dombridge.hub.Presence;
import org.jspecify.annotations.Nullable;

/** The data of {@code eventHub:connected} and {@code eventHub:disconnected}. */
record PresenceData(
    String connection,
    @Nullable String session,
    @Nullable String user,
    @Nullable String name,
    boolean trusted)
    implements Presence {

  @Override
  public boolean isTrusted() {
    return trusted;
  }

  @Override
  public String toString() {
    return "Presence " + connection;
  }
}
