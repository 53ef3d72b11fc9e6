package dombridge.hub.internal.routing;

/** Watches the router's traffic, for metrics and the inspector. Must not call back into it. */
public interface TrafficObserver {
  /** An event was accepted and given to this many receivers. */
  void routed(Envelope event, int receivers);

  /** An event was refused, or a request failed. The name is not checked, and may be any text. */
  void failed(String name, Identity sender, Failure failure);

  /** A socket, a subscription or an HTTP request was refused or ended. It runs on any thread. */
  void refused(String code);
}
