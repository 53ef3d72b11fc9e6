package dombridge.hub.internal.routing;

/** Something about one hub's clients that other hubs must know to route to them. */
public sealed interface RouteEntry {
  /** It holds this connection. */
  record Present(Identity who, String lineage) implements RouteEntry {}

  /** One of its connections is in this room. */
  record InRoom(String connection, String room) implements RouteEntry {}

  /** Some client of this trust listens to the pattern, as broadcast or as monitor. */
  record Listens(String pattern, String type, boolean trusted) implements RouteEntry {}

  /** One of its connections claimed a name in this term. */
  record Owns(String connection, ClaimTerm claim) implements RouteEntry {}
}
