package dombridge.topics;

import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What the subscribers of one publish returned, in calling order: values, stages and nulls. */
final class Results {
  private final @Nullable Object[] returned;

  Results(int size) {
    returned = new Object[size];
  }

  void set(int position, @Nullable Object result) {
    returned[position] = result;
  }

  /**
   * Waits for every stage from this position on, and gives the first value that is not null. Like
   * {@code Promise.all}, and unlike {@code allOf}, it fails as soon as one of them does.
   */
  <R> CompletableFuture<R> firstFrom(int position, Function<@Nullable Object, R> convert) {
    @Nullable Object[] values = Arrays.copyOfRange(returned, position, returned.length);
    CompletableFuture<R> outcome = new CompletableFuture<>();
    // One more than the stages, so that the outcome waits until all of them have been seen.
    AtomicInteger open = new AtomicInteger(1);
    Runnable settled =
        () -> {
          if (open.decrementAndGet() == 0) {
            try {
              outcome.complete(convert.apply(first(values)));
            } catch (RuntimeException unfit) {
              outcome.completeExceptionally(unfit);
            }
          }
        };
    for (int i = 0; i < values.length; i++) {
      if (values[i] instanceof CompletionStage<?> stage) {
        int at = i;
        open.incrementAndGet();
        stage.whenComplete(
            (value, failure) -> {
              if (failure == null) {
                values[at] = value;
                settled.run();
              } else {
                outcome.completeExceptionally(unwrapped(failure));
              }
            });
      }
    }
    settled.run();
    return outcome;
  }

  private static @Nullable Object first(@Nullable Object[] values) {
    for (Object value : values) {
      if (value != null) {
        return value;
      }
    }
    return null;
  }

  private static Throwable unwrapped(Throwable failure) {
    Throwable cause = failure.getCause();
    return failure instanceof CompletionException && cause != null ? cause : failure;
  }
}
