package dombridge.hub.module;

import dombridge.hub.json.JsonObject;
import java.util.function.Consumer;

/** A listener as the wire client holds it. */
sealed interface Registration {
  /** Runs on the loop, for the module's own bookkeeping. */
  record Internal(Consumer<JsonObject> action) implements Registration {}

  /** Runs users' code on a worker. */
  @FunctionalInterface
  non-sealed interface Invocation extends Registration {
    /** Runs the listener, unless it declines the event; tells whether it ran. */
    boolean invoke(IncomingEvent event) throws Exception;
  }
}
