package dombridge.hub.internal.routing;

import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** Writes the data of the router's own events, so that the router need not know the wire format. */
public interface NoticeEncoder {
  /** Returns the data of {@code eventClient:interest}. */
  String interest(Collection<String> patterns);

  /** Returns the data of {@code eventClient:done}. */
  String done(String name);

  /** Returns the data of {@code eventClient:error}. */
  String error(String name, Failure failure);

  /** Returns the data of {@code eventHub:connected} and {@code eventHub:disconnected}. */
  String presence(Identity who, @Nullable String name);
}
