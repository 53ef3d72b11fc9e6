package dombridge.hub.internal.routing;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The other hubs, as a router needs them. Events do not pass through here: each hub publishes a
 * {@link RouteEntry} for each thing that its clients listen to, and the others add those to their
 * own tables through {@link RemoteRoutes}. Everything is called, and calls back, on the loop. The
 * defaults are those of a lone hub.
 */
public interface Cluster {
  /** No other hubs. */
  Cluster NONE = new Cluster() {};

  /** Adds or removes one of this hub's route entries. Entries are reference-counted. */
  default void publish(RouteEntry entry, boolean holds) {}

  /** Listens to one kind of control message, and returns what sends one to all the other hubs. */
  default <T extends Record> Consumer<T> topic(String name, Class<T> type, Consumer<T> onMessage) {
    return note -> {};
  }

  /** Like {@link #topic}, and the messages are replayed to hubs that are away now or join later. */
  default <T extends Record> Consumer<T> lastingTopic(
      String name, Class<T> type, Consumer<T> onMessage) {
    return note -> {};
  }

  /** Runs the task once every reachable hub has processed the entries and messages sent so far. */
  default void afterSync(Runnable task) {
    task.run();
  }

  /**
   * Decides a name's next term, and waits for as long as this hub is cut off. The term has the type
   * that was asked for, unless another hub has just claimed the name as the other type.
   */
  default void decide(ClaimTerm known, String type, Consumer<ClaimTerm> onDecided) {
    onDecided.accept(new ClaimTerm(known.name(), type, known.term() + 1));
  }

  /** Records that a claim has ended, for hubs that are not here to be told. */
  default void storeEnd(ClaimTerm ended, Runnable onStored) {}

  /** Records that a name is preserved as {@code last}, with its newest event if it has one. */
  default void storeLast(PreservedEvents.Preserved last) {}

  /** Records that a name is no longer preserved as {@code last}. */
  default void forgetLast(String name) {}

  /** Tells whether the other hubs are out of reach. Any thread may ask. */
  default boolean isCutOff() {
    return false;
  }

  /** Tells whether something else is failing, such as the store. Any thread may ask. */
  default boolean isDegraded() {
    return false;
  }

  /** Describes the cluster, or returns null for a lone hub. */
  default @Nullable ClusterStatus status() {
    return null;
  }
}
