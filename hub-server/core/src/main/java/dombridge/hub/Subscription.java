package dombridge.hub;

import java.util.concurrent.CompletableFuture;

/** A listener's place on the hub, kept across reconnects. Thread-safe. */
public interface Subscription extends AutoCloseable {
  /**
   * Completes once the hub has confirmed it, or with a {@link HubException} if it refused. This
   * matters only for one made while the hub was out of reach.
   */
  CompletableFuture<Void> ready();

  /**
   * Stops listening, without waiting. A unicast or queue handler still gets the events already on
   * their way to it, since nobody else will.
   */
  @Override
  void close();
}
