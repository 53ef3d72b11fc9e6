package dombridge.hub.internal.transport.nats;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** How to reach NATS, and which part of it is this cluster's. */
public record NatsSettings(
    String url, @Nullable Path credentials, @Nullable Path ca, @Nullable String namespace) {

  /** Returns what the cluster's subjects and buckets start with. */
  String prefix() {
    return namespace == null ? "dombridge" : "dombridge-" + namespace;
  }

  /** Returns the address without the password or token that it may hold. */
  @Override
  public String toString() {
    return withoutLogins(url);
  }

  static String withoutLogins(String text) {
    return text.replaceAll("[^/, ]*@", "");
  }
}
