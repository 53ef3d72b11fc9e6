package dombridge.hub.internal.routing;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What {@code /status} says of a hub's cluster.
 *
 * @param server the NATS server in use, or null while there is none
 * @param problems what is failing now
 * @param errors the latest errors, whether or not they still occur
 */
public record ClusterStatus(
    @Nullable String server,
    @Nullable String namespace,
    int otherHubs,
    List<String> problems,
    List<RecentError> errors) {

  /** An error, how often it has occurred, and when it last did. */
  public record RecentError(String message, long count, long secondsAgo) {}
}
