package dombridge.hub;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A value that {@link Tab#load} gets in the background.
 *
 * <pre>{@code
 * Loading<Integer> total = tab.load(store::total);
 * // In render:
 * total.render(Html.of("<p>Counting…</p>"), n -> Html.of("<p>{}</p>", n));
 * }</pre>
 *
 * <p><b>Threads.</b> Every method may be called from any thread. A result arrives between two
 * pieces of the view's code, never during one. This interface may gain methods, so do not implement
 * it.
 */
public interface Loading<T extends @Nullable Object> {
  /** How the latest run stands. */
  enum State {
    LOADING,
    LOADED,
    FAILED
  }

  /** Returns how the latest run stands. */
  State state();

  /** Returns the last value that was loaded, even during a reload or after a failure, or null. */
  @Nullable T value();

  /** Returns what the latest run threw, or null. It is not meant for users' eyes. */
  @Nullable Throwable error();

  /**
   * Draws {@code loading} until there is a value, and then that value. A failure is logged, and
   * drawn as a general sentence in a {@code span}.
   */
  Html render(Html loading, Function<? super T, Html> loaded);

  /**
   * Like {@link #render(Html, Function)}, but {@code failed} draws a failure, and none is logged.
   */
  Html render(Html loading, Function<? super T, Html> loaded, Function<Throwable, Html> failed);

  /**
   * Runs the work again, and returns at once. The last value stays meanwhile, and the result of a
   * run that has yet to end is discarded. Of such runs, all but the newest four are interrupted.
   */
  void reload();
}
