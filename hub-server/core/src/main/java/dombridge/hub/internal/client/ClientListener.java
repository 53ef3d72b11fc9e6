package dombridge.hub.internal.client;

import dombridge.hub.internal.json.JsonObject;
import java.util.function.Consumer;

/** A listener as the wire client holds it. */
public sealed interface ClientListener {
  /** Runs on the loop, for the module's own bookkeeping. */
  record Internal(Consumer<JsonObject> action) implements ClientListener {}

  /** Runs users' code on a worker. */
  @FunctionalInterface
  non-sealed interface Invocation extends ClientListener {
    /** Runs the listener, unless it declines the event; tells whether it ran. */
    boolean invoke(IncomingEvent event) throws Exception;

    /** Runs on the loop when an event for it was dropped, since listeners are too far behind. */
    default void missed() {}
  }
}
