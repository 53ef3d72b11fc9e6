package dombridge.hub.routing;

import dombridge.hub.routing.Member.Listening;
import dombridge.hub.runtime.Tokens;
import dombridge.wire.Clock;
import dombridge.wire.Codes;
import dombridge.wire.Protocol;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The hub's one event space: every transport joins receivers to it and sends events through it. */
public final class Router {
  private static final int HUB_ID_BYTES = 6;
  private static final int CONNECTION_ID_BYTES = 9;

  private final String hubId = Tokens.random(HUB_ID_BYTES);
  private final Access access;
  private final Set<Member> members = new LinkedHashSet<>();
  private final Addresses addresses = new Addresses();
  private final Preserves preserves = new Preserves();
  private final Map<String, Service> services = new HashMap<>();
  private final List<Observer> observers = new ArrayList<>();
  private final Interest interest;
  private final Listeners listeners;
  private final Calls calls;
  private final Claims claims;

  /** Makes a router that lets up to {@code maxWaitingBytes} wait for each claimed name. */
  public Router(Clock clock, Access access, long maxWaitingBytes) {
    this.access = access;
    this.interest = new Interest(clock, addresses);
    this.listeners = new Listeners(access, interest);
    this.calls =
        new Calls(clock, (call, failure) -> reportFailure(call.name, call.sender, failure));
    this.claims = new Claims(calls, interest, maxWaitingBytes);
  }

  /** Returns an id for a new connection. It begins with this hub's own id. */
  public String newConnectionId() {
    return hubId + Tokens.random(CONNECTION_ID_BYTES);
  }

  /** Tells whether this hub belongs to a cluster that it cannot reach. Any thread may ask. */
  public boolean isCutOff() {
    return false;
  }

  /** Returns the trust rules. */
  public Access access() {
    return access;
  }

  /** Lets the hub itself answer an {@code eventHub:} name. */
  public void serve(String name, Service service) {
    services.put(name, service);
  }

  /** Adds an observer of all traffic. */
  public void observe(Observer observer) {
    observers.add(observer);
  }

  /** Admits a receiver that gets only what it subscribes to, such as an HTTP stream. */
  public Member join(Receiver receiver) {
    Member member = new Member(receiver);
    members.add(member);
    return member;
  }

  /** Admits a connection: a receiver that events can also be sent {@code to}. */
  public Member joinAsConnection(Receiver receiver) {
    Member member = join(receiver);
    if (!member.identity.trusted()) {
      receiver.deliver(interest.current());
    }
    addresses.register(member);
    return member;
  }

  /** Forgets a member. The requests it holds fail, and its claims wait for a successor. */
  public void leave(Member member) {
    if (members.remove(member)) {
      member.gone = true;
      addresses.unregister(member);
      member.subscriptions().forEach(subscription -> remove(member, subscription));
      calls.abandon(member);
    }
  }

  /** Delivers what waited for a member's claims, now that its receiver is live again. */
  public void revive(Member member) {
    for (Listening subscription : member.subscriptions()) {
      if (Protocol.isClaim(subscription.type())) {
        claims.release(subscription.pattern());
      }
    }
  }

  /** Subscribes. The caller succeeds once that is live, before any event that it releases. */
  public void subscribe(Member member, SubscribeRequest request, Caller caller) {
    Failure refusal = request.refusal(member.identity);
    if (refusal == null) {
      refusal =
          Protocol.isClaim(request.type())
              ? claims.conflict(request.pattern(), request.type())
              : listeners.add(member, request.subscription());
    }
    if (refusal != null) {
      caller.fail(refusal);
      return;
    }
    caller.succeed(null);
    String pattern = request.pattern();
    if (Protocol.isClaim(request.type())) {
      if (request.again() && claims.wasSucceeded(member, pattern)) {
        claims.replace(member, pattern);
        return;
      }
      claims.add(member, pattern, request.type());
      releasePreserved(member, request);
      claims.release(pattern);
    } else if (request.type().equals(Protocol.BROADCAST)) {
      if (member.identity.trusted()) {
        claims.endIfOwnerless(pattern);
      }
      releasePreserved(member, request);
    }
  }

  /** Ends the member's subscription to this pattern: of one type, or with null of every type. */
  public void unsubscribe(Member member, String pattern, @Nullable String type, Caller caller) {
    for (String each :
        List.of(Protocol.BROADCAST, Protocol.UNICAST, Protocol.QUEUE, Protocol.MONITOR)) {
      if (type == null || type.equals(each)) {
        remove(member, new Listening(pattern, each));
      }
    }
    caller.succeed(null);
  }

  /**
   * Sends a plain event. The caller fails if it is refused, at once or after waiting {@code
   * timeoutMillis} for an owner; that nobody hears it is no failure.
   */
  public void emit(Envelope event, int timeoutMillis, Caller caller) {
    route(event, calls.start(event, false, timeoutMillis, caller));
  }

  /** Sends one of the hub's own events. */
  public void announce(String name, String dataJson) {
    emit(
        new Envelope(name, dataJson, Identity.HUB, null),
        Protocol.DEFAULT_TIMEOUT_MILLIS,
        Caller.NOBODY);
  }

  /** Sends a request. The caller succeeds or fails exactly once. */
  public void request(Envelope event, int timeoutMillis, Caller caller) {
    Call call = calls.start(event, true, timeoutMillis, caller);
    if (!event.sender().trusted() && calls.isFull()) {
      calls.fail(
          call, new Failure(Codes.OVERLOADED, "The hub is full of requests; try again later."));
    } else {
      route(event, call);
    }
  }

  /** Answers a request. Ignored unless this member was given it and nobody answered first. */
  public void reply(Member member, long id, @Nullable String dataJson, @Nullable Failure failure) {
    calls.reply(member, id, dataJson, failure);
  }

  /** Tells observers of a refusal, which a transport may have made before the router saw it. */
  public void reportFailure(String name, Identity sender, Failure failure) {
    observers.forEach(observer -> observer.failed(name, sender, failure));
  }

  /** Keeps firings of this name for listeners that subscribe later. */
  public void preserve(String name, PreserveMode mode) {
    preserves.start(name, mode);
  }

  /** Puts a connection in a room, or takes it out. Returns false if it is not here. */
  public boolean setInRoom(String connection, String room, boolean inside) {
    Collection<Member> found = addresses.at(new Address(Address.Kind.CONNECTION, connection));
    for (Member member : found) {
      if (inside) {
        addresses.enter(member, new Address(Address.Kind.ROOM, room));
      } else {
        addresses.exit(member, new Address(Address.Kind.ROOM, room));
      }
    }
    return !found.isEmpty();
  }

  /** Returns the ids of the connections at an address. */
  public List<String> connectionsAt(Address address) {
    return addresses.at(address).stream().map(member -> member.identity.connection()).toList();
  }

  /** Returns every member, oldest first. */
  public List<Member> members() {
    return List.copyOf(members);
  }

  /** Returns how many requests await a reply. */
  public int openRequests() {
    return calls.openCount();
  }

  /** Runs the task once the requests that are open now have all settled. */
  public void whenOpenRequestsSettle(Runnable task) {
    calls.whenSettled(task);
  }

  /** Fails every open request, and every event that waits for an owner. */
  public void failEverything(Failure failure) {
    calls.failAll(failure);
    claims.failWaiting(failure);
  }

  private void route(Envelope event, Call call) {
    Failure refusal = access.refusal(event);
    if (refusal != null) {
      calls.fail(call, refusal);
      return;
    }
    int receivers = deliver(event, call);
    List<Member> monitors = listeners.monitoring(event.name());
    if (!monitors.isEmpty()) {
      Delivery copy = Delivery.toMonitors(event, receivers);
      monitors.forEach(monitor -> monitor.receiver.deliver(copy));
    }
    observers.forEach(observer -> observer.routed(event, receivers));
  }

  private int deliver(Envelope event, Call call) {
    if (event.to() != null) {
      return fanOut(event, call, addressees(event.name(), event.to()));
    }
    Claim claim = claims.find(event.name());
    if (claim != null) {
      return claims.offer(claim, event, call);
    }
    Service service = services.get(event.name());
    if (service != null) {
      service.serve(event, calls.asCaller(call));
      return 1;
    }
    int receivers = fanOut(event, call, listeners.hearing(event.name()));
    // The sender of an unheard request was told that it failed, so it must not turn up later.
    if (receivers > 0 || !call.isRequest()) {
      preserves.keep(event);
    }
    return receivers;
  }

  private Collection<Member> addressees(String name, Address to) {
    Collection<Member> there = addresses.at(to);
    return Access.untrustedMayBeSent(name)
        ? there
        : there.stream().filter(member -> member.identity.trusted()).toList();
  }

  private int fanOut(Envelope event, Call call, Collection<Member> receivers) {
    Delivery delivery = new Delivery(event, Protocol.BROADCAST, call);
    for (Member member : receivers) {
      calls.hand(call, delivery, member);
    }
    if (call.isRequest() && call.holders.isEmpty()) {
      String message =
          event.to() == null
              ? "Nobody listens to \"" + event.name() + "\"; add a listener or check the name."
              : "Nobody at that address can answer; check \"to\".";
      calls.fail(call, new Failure(Codes.NO_LISTENER, message));
    }
    return receivers.size();
  }

  private void releasePreserved(Member member, SubscribeRequest request) {
    boolean owner = Protocol.isClaim(request.type());
    for (Envelope event :
        preserves.releaseTo(
            request.pattern(),
            name ->
                (owner || claims.find(name) == null)
                    && (member.identity.trusted() || access.untrustedMayHear(name)))) {
      member.receiver.deliver(Delivery.preserved(event, request.type(), request.id()));
    }
  }

  private void remove(Member member, Listening subscription) {
    if (Protocol.isClaim(subscription.type())) {
      claims.remove(member, subscription);
    } else {
      listeners.remove(member, subscription);
    }
  }
}
