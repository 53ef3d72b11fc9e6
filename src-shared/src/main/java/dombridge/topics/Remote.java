package dombridge.topics;

import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/** Carries publishes out of the process, as requests. Usually {@code hub::request}. */
@FunctionalInterface
public interface Remote {
  /**
   * Sends a request without blocking. Called on the thread that publishes.
   *
   * @param event {@code namespace:message}
   * @param resultType the type that the publisher asked for
   */
  CompletionStage<?> request(String event, @Nullable Object data, Class<?> resultType);
}
