package dombridge.topics;

import java.util.Optional;

/** The publish that a subscriber is hearing. It may be kept, and read from any thread. */
public interface Publish {
  /** Returns the namespace as it was published, with any wildcards. */
  String namespace();

  /** Returns the message as it was published, with any wildcards. */
  String message();

  /**
   * Returns what brought this publish into the process, if it has this type. For a served peer,
   * {@code origin(Event.class)} is the request, with its session and user. Empty for a publish made
   * in this process.
   */
  <T> Optional<T> origin(Class<T> type);
}
