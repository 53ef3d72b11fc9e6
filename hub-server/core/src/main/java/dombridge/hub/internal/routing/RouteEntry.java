package dombridge.hub.internal.routing;

/**
 * What other hubs must know of one hub's clients to route to them. The names of the records'
 * components are the cluster's wire format.
 */
public sealed interface RouteEntry {
  /** The hub holds this connection. See {@link Receiver#lineage}. */
  record Present(Identity who, String lineage) implements RouteEntry {}

  /** One of its connections is in this room. */
  record InRoom(String connection, String room) implements RouteEntry {}

  /** Some client of this trust listens to the pattern, as broadcast or as monitor. */
  record Listens(String pattern, String type, boolean trusted) implements RouteEntry {}

  /** One of its connections claimed a name in this term. */
  record Owns(String connection, ClaimTerm claim) implements RouteEntry {}
}
