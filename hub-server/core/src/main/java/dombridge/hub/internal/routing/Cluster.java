package dombridge.hub.internal.routing;

import java.util.function.Consumer;

/**
 * The other hubs, as a router needs them. Events do not pass through here: each hub publishes
 * {@link RouteEntry}s about its own clients, and the others {@link RemoteRoutes} them as receivers
 * like any other. Everything is called, and calls back, on the loop. The defaults are those of a
 * lone hub.
 */
public interface Cluster {
  /** No other hubs. */
  Cluster NONE = new Cluster() {};

  /** Says that a fact about this hub now holds, or no longer does. Calls are counted. */
  default void publish(RouteEntry entry, boolean holds) {}

  /** Listens to one kind of note from the other hubs, and returns what sends one to them all. */
  default <T extends Record> Consumer<T> topic(String name, Class<T> type, Consumer<T> onMessage) {
    return note -> {};
  }

  /** The same, for notes that must also reach hubs that are away now, or that join later. */
  default <T extends Record> Consumer<T> lastingTopic(
      String name, Class<T> type, Consumer<T> onMessage) {
    return note -> {};
  }

  /** Runs the task once every hub within reach has taken in the facts and notes sent so far. */
  default void afterSync(Runnable task) {
    task.run();
  }

  /**
   * Asks for a name's next term, and waits for as long as it takes. The ruling has the type that
   * was asked for, unless another hub has just given the name another.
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
}
