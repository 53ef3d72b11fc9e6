package dombridge.hub;

/**
 * A {@link Listener} that is given the event's data as a type.
 *
 * @param <T> the type of the data
 */
@FunctionalInterface
public interface DataListener<T> {
  /** Reacts to one event. Data that does not fit never gets here: its sender is told BAD_DATA. */
  void on(T data, Event event) throws Exception;
}
