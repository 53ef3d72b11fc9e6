package dombridge.hub;

/**
 * Reacts to something, on a worker thread. It may block and it may throw.
 *
 * @param <E> what it is given
 */
@FunctionalInterface
public interface Listener<E> {
  /** Reacts to one occurrence. */
  void on(E event) throws Exception;
}
