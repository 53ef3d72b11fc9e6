package dombridge.topics;

/**
 * Takes a peer's functions while its factory runs. Not thread-safe, and of no use once the factory
 * has returned: then its methods throw {@link IllegalStateException}.
 */
public interface Peer {
  /** Answers a message, which may hold wildcards. */
  default Peer on(String message, Subscriber<Object> subscriber) {
    return on(message, Object.class, subscriber);
  }

  /**
   * Answers a message whose data has this type. If the peer is served, the data of a request is
   * read as this type.
   */
  <T> Peer on(String message, Class<T> type, Subscriber<? super T> subscriber);
}
