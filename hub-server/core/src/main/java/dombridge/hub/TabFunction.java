package dombridge.hub;

/** A function that may throw, for making and drawing a {@linkplain Tab#component component}. */
@FunctionalInterface
public interface TabFunction<T, R> {
  /**
   * Returns the result. It runs within {@link View#render}, on its thread.
   *
   * @throws Exception which counts as thrown by that {@code render}
   */
  R apply(T argument) throws Exception;
}
