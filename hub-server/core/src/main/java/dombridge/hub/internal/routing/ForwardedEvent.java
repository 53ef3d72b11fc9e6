package dombridge.hub.internal.routing;

/**
 * An event that another hub has accepted and sent on.
 *
 * @param type the type of subscription that it was sent here for
 * @param relayed whether that hub had itself been sent it, for an owner that has since moved
 * @param receivers for a monitor's copy, how many got the event itself
 */
public record ForwardedEvent(
    Envelope event,
    String type,
    boolean request,
    int timeoutMillis,
    boolean relayed,
    int receivers) {}
