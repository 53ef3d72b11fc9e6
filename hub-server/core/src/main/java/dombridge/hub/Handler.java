package dombridge.hub;

import org.jspecify.annotations.Nullable;

/**
 * Answers requests, on a worker thread. It may block and it may throw.
 *
 * @param <T> the type of the data; {@code Object} takes any, and {@code Void} ignores it
 */
@FunctionalInterface
public interface Handler<T> {
  /**
   * Returns the reply, or a {@code CompletionStage} of it; the sender's next event does not wait
   * for a stage. Data that does not fit never gets here: its sender is told BAD_DATA.
   */
  @Nullable Object handle(T data, Event event) throws Exception;
}
