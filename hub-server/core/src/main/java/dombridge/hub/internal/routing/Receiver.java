package dombridge.hub.internal.routing;

/**
 * Anything that events can be delivered to: a connection, an HTTP stream, a webhook or another hub.
 * These methods run in the middle of routing, so they must not block or call back into the router.
 */
public interface Receiver {
  /** Returns who it is. */
  Identity identity();

  /** Takes an event. One that has fallen too far behind leaves the router afterwards. */
  void deliver(Delivery delivery);

  /** Tells whether it can be reached now. Claimed events wait while their owner cannot. */
  default boolean isLive() {
    return true;
  }

  /** For another hub, tells whether it answered the latest {@link Cluster#afterSync}. */
  default boolean isResponsive() {
    return true;
  }

  /** Tells whether it ever answers. A request that only others hear fails as unheard. */
  default boolean canReply() {
    return true;
  }

  /** Tells whether it can take this claimed event; if not, the sender is refused. */
  default boolean hasRoomFor(Envelope event) {
    return true;
  }

  /** Returns the id of its client's first connection, which identifies a module across gaps. */
  default String lineage() {
    return identity().connection();
  }
}
