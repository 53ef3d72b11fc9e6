package dombridge.hub.internal.routing;

import dombridge.hub.internal.routing.Member.Listening;
import dombridge.hub.internal.util.MemoryBudget;
import dombridge.hub.internal.util.RandomTokens;
import dombridge.wire.Clock;
import dombridge.wire.Codes;
import dombridge.wire.Names;
import dombridge.wire.Protocol;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The hub's one event space: every transport joins receivers to it and sends events through it. */
public final class Router {
  private static final int CONNECTION_ID_BYTES = 12;
  private static final List<String> TYPES =
      List.of(Protocol.BROADCAST, Protocol.UNICAST, Protocol.QUEUE, Protocol.MONITOR);

  static final Failure FULL =
      new Failure(Codes.OVERLOADED, "The hub is full of requests; try again later.");

  final NoticeEncoder notices;
  final AddressTable addresses;
  final PreservedEvents preserves;
  final ListenerTable listeners;
  final CallTable calls;
  final ClaimDispatcher claimDispatcher;
  final ClaimTable claims;
  private final RefusalReporter refusals;
  final EventDistributor distributor = new EventDistributor(this);

  private final AccessPolicy access;
  private final Cluster cluster;
  private final DomInterest interest;
  private final ViewOwnerTable views;
  private final Set<Member> members = new LinkedHashSet<>();
  private Consumer<Identity> onConnection = client -> {};

  /** Makes a router that lets up to {@code maxWaitingBytes} wait for each claimed name. */
  public Router(
      Clock clock,
      AccessPolicy access,
      long maxWaitingBytes,
      MemoryBudget memory,
      NoticeEncoder notices,
      Cluster cluster) {
    this.notices = notices;
    this.access = access;
    this.cluster = cluster;
    this.addresses = new AddressTable(cluster);
    this.refusals = new RefusalReporter(addresses, notices, cluster);
    this.preserves = new PreservedEvents(cluster, memory.quota(MemoryBudget.Use.PRESERVED));
    this.interest = new DomInterest(clock, addresses, notices);
    this.listeners =
        new ListenerTable(access, interest, cluster, memory.quota(MemoryBudget.Use.SUBSCRIPTIONS));
    this.calls = new CallTable(clock, this::reportFailure, memory.quota(MemoryBudget.Use.REQUESTS));
    this.claimDispatcher = new ClaimDispatcher(calls, maxWaitingBytes);
    this.views = new ViewOwnerTable(this, clock);
    this.claims =
        new ClaimTable(
            cluster,
            interest,
            views::claimChanged,
            claimDispatcher,
            notices,
            memory.quota(MemoryBudget.Use.AWAITING_OWNER));
  }

  /** Returns an id for a new connection. */
  public String newConnectionId() {
    return RandomTokens.random(CONNECTION_ID_BYTES);
  }

  /** Tells whether this hub belongs to a cluster that it cannot reach. Any thread may ask. */
  public boolean isCutOff() {
    return cluster.isCutOff();
  }

  /** Returns the other hubs, for services that must tell them things. */
  public Cluster cluster() {
    return cluster;
  }

  /** Returns the trust rules. */
  public AccessPolicy access() {
    return access;
  }

  /** Returns the events kept for later listeners. */
  public PreservedEvents preserves() {
    return preserves;
  }

  /** Returns who serves and holds the views. */
  public ViewOwnerTable views() {
    return views;
  }

  /** Returns who a connection on any hub is, or null if there is none. */
  public @Nullable Identity identityOf(String connection) {
    return addresses.at(new Address(Address.Kind.CONNECTION, connection)).stream()
        .map(Member::identity)
        .findFirst()
        .orElse(null);
  }

  /** Returns the means to tell a sender of a late refusal. */
  public RefusalReporter refusals() {
    return refusals;
  }

  /** Lets the hub itself answer an {@code eventHub:} name. */
  public void serve(String name, Service service) {
    distributor.services.put(name, service);
  }

  /** Adds an observer of what this hub's own clients send. */
  public void observe(TrafficObserver observer) {
    distributor.observers.add(observer);
  }

  /** Admits a receiver that gets only what it subscribes to, such as an HTTP stream. */
  public Member join(Receiver receiver) {
    Member member = Member.ofLocal(receiver);
    members.add(member);
    return member;
  }

  /** Announces a coming connection, and runs the task once every hub can route to it. */
  public void expect(Identity identity, String lineage, Runnable task) {
    var present = new RouteEntry.Present(identity, lineage);
    cluster.publish(present, true);
    cluster.afterSync(
        () -> {
          task.run();
          cluster.publish(present, false);
        });
  }

  /** Admits a connection: a receiver that events can also be sent {@code to}. */
  public Member joinAsConnection(Receiver receiver) {
    Member member = join(receiver);
    if (!member.identity.trusted()) {
      receiver.deliver(interest.current());
    }
    addresses.register(member);
    onConnection.accept(member.identity);
    return member;
  }

  /** Sets who hears of each new connection to this hub, before it is sent any event. */
  public void onConnection(Consumer<Identity> listener) {
    onConnection = listener;
  }

  /** Sends an {@code eventClient:} event to those of this hub's own connections at an address. */
  public void notify(Address to, String name, @Nullable String dataJson) {
    Delivery notice = Delivery.notice(name, dataJson);
    addresses.at(to).stream()
        .filter(each -> !each.isRemote())
        .toList()
        .forEach(each -> each.receiver.deliver(notice));
  }

  /** Returns the patterns of the DOM events that modules listen for, on every hub. */
  public List<String> domPatterns() {
    return interest.patterns();
  }

  /** Forgets a member. The requests it holds fail, and its claims wait for a successor. */
  public void leave(Member member) {
    if (members.remove(member)) {
      member.subscriptions().forEach(subscription -> remove(member, subscription));
      addresses.unregister(member);
      views.forget(member.identity);
      calls.abandon(member);
    }
  }

  /**
   * Delivers what waited for a member's claims, now that its receiver is live or has room again.
   */
  public void deliverWaiting(Member member) {
    member
        .subscriptions()
        .forEach(subscription -> claims.deliverWaiting(member, subscription.pattern()));
  }

  /** Subscribes. The caller succeeds once that is live on every hub. */
  public void subscribe(Member member, SubscribeRequest request, Caller caller) {
    Failure refusal = request.refusal(member.identity);
    if (refusal == null && Protocol.isClaim(request.type())) {
      claims.add(
          member,
          request,
          caller,
          () -> preservedFor(member, request).forEach(member.receiver::deliver));
      return;
    }
    refusal = refusal != null ? refusal : listeners.add(member, request.subscription());
    if (refusal != null) {
      caller.fail(refusal);
      return;
    }
    boolean broadcast = request.type().equals(Protocol.BROADCAST);
    if (broadcast && member.identity.trusted()) {
      claims.endIfOwnerless(request.pattern());
    }
    List<Delivery> preserved = broadcast ? preservedFor(member, request) : List.of();
    cluster.afterSync(() -> caller.succeed(null));
    preserved.forEach(member.receiver::deliver);
  }

  /** Ends the member's subscription to this pattern: of one type, or with null of every type. */
  public void unsubscribe(Member member, String pattern, @Nullable String type, Caller caller) {
    for (String each : TYPES) {
      if (type == null || type.equals(each)) {
        remove(member, new Listening(pattern, each));
      }
    }
    cluster.afterSync(() -> caller.succeed(null));
  }

  /**
   * Sends a plain event. The caller fails if it is refused, at once or after waiting {@code
   * timeoutMillis} for an owner; that nobody hears it is no failure.
   */
  public void emit(Envelope event, int timeoutMillis, Caller caller) {
    distributor.send(event, calls.start(event, false, timeoutMillis, caller));
  }

  /** Sends {@code eventHub:connected} or {@code eventHub:disconnected}. */
  public void announce(String presenceEvent, Identity who, @Nullable String name) {
    emit(
        new Envelope(presenceEvent, notices.presence(who, name), Identity.HUB, null),
        Protocol.DEFAULT_TIMEOUT_MILLIS,
        Caller.NOBODY);
  }

  /** Returns the event that tells a sender why its plain event was refused. */
  public Delivery errorNotice(String name, Failure failure) {
    return Delivery.notice(Names.ERROR, notices.error(name, failure));
  }

  /** Sends a request. The caller succeeds or fails exactly once. */
  public void request(Envelope event, int timeoutMillis, Caller caller) {
    Call call = calls.start(event, true, timeoutMillis, caller);
    if (!event.sender().trusted() && calls.isFullFor(event.sender())) {
      calls.fail(call, FULL);
    } else {
      distributor.send(event, call);
    }
  }

  /** Answers a request. Ignored unless this member was given it and nobody answered first. */
  public void reply(Member member, long id, @Nullable String dataJson, @Nullable Failure failure) {
    calls.reply(member, id, dataJson, failure, distributor::deliver);
  }

  /** Tells whether the name is claimed, or has a listener that uses no wildcard. */
  public boolean hasExactListener(String name) {
    return claims.find(name) != null || listeners.contains(name);
  }

  /** Counts a refusal of something other than an event. Any thread may call this. */
  public void countRefusal(String code) {
    distributor.observers.forEach(observer -> observer.refused(code));
  }

  /** Tells observers of a refusal, which a transport may have made before the router saw it. */
  public void reportFailure(String name, Identity sender, Failure failure) {
    distributor.observers.forEach(observer -> observer.failed(name, sender, failure));
  }

  /** Puts a connection in a room, or takes it out. Returns false if no hub has that connection. */
  public boolean setInRoom(String connection, String room, boolean inside) {
    Collection<Member> found = addresses.at(new Address(Address.Kind.CONNECTION, connection));
    found.forEach(
        member -> addresses.setInRoom(member, new Address(Address.Kind.ROOM, room), inside));
    return !found.isEmpty();
  }

  /** Tells whether the hub that holds this connection answered the latest sync. */
  public boolean isHubResponsiveFor(String connection) {
    Collection<Member> found = addresses.at(new Address(Address.Kind.CONNECTION, connection));
    // While this hub is cut off, an unknown connection may be a new one elsewhere.
    return found.isEmpty()
        ? !isCutOff()
        : found.stream().allMatch(member -> member.receiver.isResponsive());
  }

  /** Returns the ids of the connections at an address, on every hub. */
  public List<String> connectionsAt(Address address) {
    return addresses.at(address).stream().map(member -> member.identity.connection()).toList();
  }

  /** Returns this hub's own members, oldest first. */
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
    claims.all().forEach(claim -> claimDispatcher.failWaiting(claim, failure));
  }

  private List<Delivery> preservedFor(Member member, SubscribeRequest request) {
    boolean owner = Protocol.isClaim(request.type());
    return preserves
        .releaseTo(
            request.pattern(),
            name ->
                (owner || claims.find(name) == null)
                    && (member.identity.trusted() || access.untrustedMayHear(name)))
        .stream()
        .map(event -> Delivery.preserved(event, request.type(), request.id()))
        .toList();
  }

  private void remove(Member member, Listening subscription) {
    if (Protocol.isClaim(subscription.type())) {
      claims.remove(member, subscription);
    } else {
      listeners.remove(member, subscription);
    }
  }
}
