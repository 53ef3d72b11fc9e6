package dombridge.events;

/** A listener's place on an {@link EventEmitter}. */
public interface Registration extends AutoCloseable {
  /**
   * Removes the listener. It may be called again, and from any thread; it does not wait for a call
   * to the listener that another thread has begun.
   */
  @Override
  void close();
}
