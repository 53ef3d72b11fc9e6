package dombridge.hub;

import java.util.List;
import java.util.concurrent.CompletableFuture;

/** A named group of connections. A connection that ends leaves its rooms. */
public interface Room extends Audience {
  /** Adds a connection, unless it has ended. Waits for the hub, as subscribing does. */
  Room join(Page page);

  /** Takes a connection out. Waits for the hub, as subscribing does. */
  Room leave(Page page);

  /** Asks for the ids of its connections. The future completes as a request's does. */
  CompletableFuture<List<String>> members();
}
