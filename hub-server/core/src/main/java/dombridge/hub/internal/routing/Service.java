package dombridge.hub.internal.routing;

/** Answers one of the hub's own {@code eventHub:} events, on the loop. */
@FunctionalInterface
public interface Service {
  /** Does what the event asks, and tells the caller how it went, now or later. */
  void serve(Envelope event, Caller caller);
}
