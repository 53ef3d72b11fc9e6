package dombridge.topics;

import org.jspecify.annotations.Nullable;

/**
 * Hears publishes, on the thread that publishes. It must be thread-safe if several threads do.
 *
 * @param <T> the type of the data
 */
@FunctionalInterface
public interface Subscriber<T> {
  /**
   * Handles one publish.
   *
   * @param data what was published, which is null if the publisher passed null
   * @return the result, a {@code CompletionStage} of it, or null to leave it to other subscribers
   * @throws Exception to skip the remaining subscribers and fail the publish
   */
  @Nullable Object receive(T data) throws Exception;
}
