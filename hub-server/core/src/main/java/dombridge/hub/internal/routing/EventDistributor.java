package dombridge.hub.internal.routing;

import dombridge.wire.Codes;
import dombridge.wire.Protocol;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;

/** Takes each event to its receivers: an address, a claim's owner, a service, or all who listen. */
final class EventDistributor {
  private static final Failure CUT_OFF =
      new Failure(
          Codes.DISCONNECTED,
          "Its listeners are on other hubs, and NATS is out of reach; try again later.");

  final Map<String, Service> services = new HashMap<>();
  final List<TrafficObserver> observers = new CopyOnWriteArrayList<>();
  final List<Member> hubs = new ArrayList<>();

  private final Router router;

  EventDistributor(Router router) {
    this.router = router;
  }

  /** Routes an event from one of this hub's own clients. */
  void send(Envelope event, Call call) {
    Failure refusal = router.access().refusal(event);
    if (refusal != null) {
      router.calls.fail(call, refusal);
      return;
    }
    sendChecked(event, call);
  }

  /** Routes an event that its sender may send, or that the hub sends in the sender's name. */
  @SuppressWarnings("ReferenceEquality") // An event that no view wants is returned as it is.
  void sendChecked(Envelope event, Call call) {
    int receivers;
    try {
      Envelope routed = router.views().redirect(event);
      if (routed != event && call.isRequest() && hasPlainListener(event.name())) {
        router.calls.keepForPlainListeners(call, event);
      }
      receivers = deliver(routed, call);
    } catch (RefusalException moved) {
      router.calls.fail(call, moved.failure());
      return;
    }
    copyToMonitors(event, receivers, false);
    for (TrafficObserver observer : observers) {
      observer.routed(event, receivers);
    }
  }

  /** Routes an event that another hub has checked, and has already sent to any third hub. */
  void arrive(ForwardedEvent forwarded, Caller caller) {
    Envelope event = forwarded.event();
    if (forwarded.type().equals(Protocol.MONITOR)) {
      copyToMonitors(event, forwarded.receivers(), true);
      return;
    }
    Call call = router.calls.start(event, forwarded.request(), forwarded.timeoutMillis(), caller);
    call.arrived = true;
    call.relayed = forwarded.relayed();
    if (!Protocol.isClaim(forwarded.type())) {
      broadcast(event, call);
      return;
    }
    Claim claim = router.claims.find(event.name());
    if (claim == null) {
      router.calls.fail(call, unheard(event));
    } else {
      router.claims.hideAbsentMembers(claim);
      router.claimDispatcher.dispatch(claim, event, call);
    }
  }

  private boolean hasPlainListener(String name) {
    return router.claims.find(name) != null || !router.listeners.hearing(name).isEmpty();
  }

  /** Hands an event to its receivers, and returns how many they are. */
  int deliver(Envelope event, Call call) {
    if (event.to() == null) {
      Claim claim = router.claims.find(event.name());
      if (claim != null) {
        return router.claimDispatcher.dispatch(claim, event, call);
      }
      Service service = services.get(event.name());
      if (service != null) {
        service.serve(event, router.calls.asCaller(call));
        return 1;
      }
    }
    return broadcast(event, call);
  }

  private int broadcast(Envelope event, Call call) {
    Collection<Member> receivers =
        event.to() == null
            ? router.listeners.hearing(event.name())
            : addressees(event.name(), event.to());
    Delivery delivery = new Delivery(event, Protocol.BROADCAST, call);
    int reached = 0;
    boolean cutOff = false;
    for (Member member : receivers) {
      if (member.isRemote() && !call.arrived && !member.receiver.isLive()) {
        // Handed over all the same, so that the other hub learns what it missed.
        member.receiver.deliver(new Delivery(event, Protocol.BROADCAST, null));
        cutOff = true;
      } else if (!member.isRemote() || !call.arrived) {
        router.calls.hand(call, delivery, member);
        reached++;
      }
    }
    boolean failed = call.isRequest() ? call.holders.isEmpty() : cutOff && reached == 0;
    if (failed) {
      router.calls.fail(call, cutOff ? CUT_OFF : unheard(event));
    }
    // A sender who was told that it failed does not expect it to turn up later.
    if (event.to() == null
        && (!failed || call.arrived)
        && router.preserves.keep(event, !call.arrived)
        && !call.arrived) {
      copyToHubs(event, receivers);
    }
    return reached;
  }

  // Every hub keeps what is preserved, since the next listener may come to any of them.
  private void copyToHubs(Envelope event, Collection<Member> except) {
    Delivery copy = new Delivery(event, Protocol.BROADCAST, null);
    hubs.stream().filter(hub -> !except.contains(hub)).forEach(hub -> hub.receiver.deliver(copy));
  }

  private void copyToMonitors(Envelope event, int receivers, boolean localOnly) {
    List<Member> monitors = router.listeners.monitoring(event.name());
    if (!monitors.isEmpty()) {
      Delivery copy = Delivery.toMonitors(event, receivers);
      for (Member monitor : monitors) {
        if (!localOnly || !monitor.isRemote()) {
          monitor.receiver.deliver(copy);
        }
      }
    }
  }

  /** Returns the local connections at an address, and once each the hubs that hold the others. */
  private Collection<Member> addressees(String name, Address to) {
    boolean pagesToo = AccessPolicy.untrustedMayBeSent(name);
    List<Member> found = new ArrayList<>();
    Set<Member> otherHubs = new LinkedHashSet<>();
    for (Member member : router.addresses.at(to)) {
      if (pagesToo || member.identity.trusted()) {
        (member.isRemote() ? otherHubs : found).add(member.answerer());
      }
    }
    found.addAll(otherHubs);
    return found;
  }

  private static Failure unheard(Envelope event) {
    return new Failure(
        Codes.NO_LISTENER,
        event.to() == null
            ? "Nobody listens to \"" + event.name() + "\"; add a listener or check the name."
            : "Nobody at that address can answer; check \"to\".");
  }
}
