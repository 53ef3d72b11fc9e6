package dombridge.hub.internal.transport.nats;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** How to reach NATS. */
public record NatsSettings(String url, @Nullable Path credentials, @Nullable Path ca) {
  /** Returns the address without the password or token that it may hold. */
  @Override
  public String toString() {
    return url.replaceAll("[^/,]*@", "");
  }
}
