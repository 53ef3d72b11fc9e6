package dombridge.hub.internal.routing;

import dombridge.hub.internal.routing.Claim.Owner;
import dombridge.hub.internal.routing.Member.Listening;
import dombridge.hub.internal.util.Quota;
import dombridge.wire.Codes;
import dombridge.wire.Names;
import dombridge.wire.Protocol;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Who owns the unicast and queue names. A claim outlives its owners, so that an event meant for one
 * module never falls back to whoever else is listening.
 */
final class ClaimTable {
  /** A trusted client listens to this claimed name as broadcast. */
  record Broadcast(String name) {}

  private final Cluster cluster;
  private final NoticeEncoder notices;
  private final DomInterest interest;
  private final Consumer<String> onChange;
  private final ClaimDispatcher events;
  private final Consumer<ClaimTerm> tellOthers;
  private final Consumer<Broadcast> askOthers;
  private final Map<String, Claim> byName = new HashMap<>();
  private final Quota waitingQuota;

  ClaimTable(
      Cluster cluster,
      DomInterest interest,
      Consumer<String> onChange,
      ClaimDispatcher events,
      NoticeEncoder notices,
      Quota waitingQuota) {
    this.notices = notices;
    this.waitingQuota = waitingQuota;
    this.cluster = cluster;
    this.interest = interest;
    this.onChange = onChange;
    this.events = events;
    this.tellOthers = cluster.topic("claim", ClaimTerm.class, this::learn);
    this.askOthers =
        cluster.topic("broadcast", Broadcast.class, asked -> endIfNoneIsHere(asked.name));
  }

  @Nullable Claim find(String name) {
    return byName.get(name);
  }

  List<Claim> all() {
    return List.copyOf(byName.values());
  }

  /** Claims a name. {@code onOwned} runs after the caller is answered and before any event. */
  void add(Member member, SubscribeRequest request, Caller caller, Runnable onOwned) {
    // While NATS is away no term can be decided, and the name must stay usable until then.
    Claim claim =
        cluster.isCutOff() && !byName.containsKey(request.pattern())
            ? new Claim(request.pattern(), request.type(), waitingQuota)
            : open(request.pattern(), request.type());
    if (!claim.type.equals(request.type()) && !claim.isAbandoned()) {
      caller.fail(takenAs(claim));
    } else if (claim.ownerFor(member) != null) {
      cluster.afterSync(() -> confirm(member, request, caller, onOwned));
    } else if (request.again() && hasSuccessor(claim, member)) {
      caller.succeed(null);
      tellReplaced(member, claim.name);
    } else {
      member.add(request.subscription());
      cluster.decide(
          claim.current(),
          request.type(),
          decided -> follow(decided, member, request, caller, onOwned));
    }
  }

  void remove(Member member, Listening subscription) {
    Claim claim = byName.get(subscription.pattern());
    Owner owner = member.remove(subscription) && claim != null ? claim.ownerFor(member) : null;
    if (claim != null && owner != null) {
      drop(claim, owner);
    }
  }

  /** Delivers what waited for a member that is live again. */
  void deliverWaiting(Member member, String name) {
    Claim claim = byName.get(name);
    Owner owner = claim == null ? null : claim.ownerFor(member);
    if (claim != null && owner != null) {
      setPublished(owner, true);
      events.release(claim);
    }
  }

  /** Stops other hubs from sending a queue's events here for members that are away. */
  void hideAbsentMembers(Claim claim) {
    for (Owner owner : claim.owners) {
      if (claim.type.equals(Protocol.QUEUE) && !owner.isLive()) {
        setPublished(owner, false);
      }
    }
  }

  /** Ends a claim whose owners have all left or lost their sockets, which only their hubs know. */
  void endIfOwnerless(String name) {
    endIfNoneIsHere(name);
    if (byName.containsKey(name)) {
      askOthers.accept(new Broadcast(name));
    }
  }

  private void endIfNoneIsHere(String name) {
    Claim claim = byName.get(name);
    if (claim != null && claim.isAbandoned()) {
      for (Owner owner : List.copyOf(claim.owners)) {
        remove(owner.member, new Listening(name, claim.type));
        tellReplaced(owner.member, name);
      }
      var ended = new ClaimTerm(name, null, claim.term);
      learn(ended);
      tellOthers.accept(ended);
      // Sent again once it is stored, in case a hub read the old term in between.
      cluster.storeEnd(ended, () -> tellOthers.accept(ended));
    }
  }

  void setRemoteOwner(@Nullable Member connection, RouteEntry.Owns entry, boolean holds) {
    if (holds) {
      learn(entry.claim());
    }
    Claim claim = byName.get(entry.claim().name());
    if (claim == null) {
      return;
    }
    claim.owners.removeIf(owner -> owner.entry.equals(entry));
    if (holds && connection != null && claim.admits(entry.claim())) {
      var owner = new Owner(connection, entry);
      owner.settled = true;
      claim.owners.add(owner);
      events.release(claim);
    }
    onChange.accept(claim.name);
  }

  /** Applies a term that was decided elsewhere, unless a newer one is known. */
  void learn(ClaimTerm term) {
    if (term.type() != null) {
      advance(open(term.name(), term.type()), term, null);
      return;
    }
    Claim claim = byName.get(term.name());
    if (claim != null && claim.term <= term.term() && claim.owners.isEmpty()) {
      byName.remove(claim.name);
      interest.remove(claim.name);
      onChange.accept(claim.name);
      // The waiting events were meant for one owner, so they must not be broadcast.
      String message = "\"" + claim.name + "\" lost its owner; send it again.";
      events.failWaiting(claim, new Failure(Codes.NO_LISTENER, message));
    }
  }

  private void follow(
      ClaimTerm decided, Member member, SubscribeRequest request, Caller caller, Runnable onOwned) {
    Claim claim = open(request.pattern(), request.type());
    advance(claim, decided, member);
    tellOthers.accept(decided);
    if (!request.type().equals(decided.type())) {
      member.remove(request.subscription());
      caller.fail(takenAs(claim));
      return;
    }
    if (member.has(request.subscription())
        && claim.admits(decided)
        && claim.ownerFor(member) == null) {
      var owner = new Owner(member, new RouteEntry.Owns(member.identity.connection(), decided));
      claim.owners.add(owner);
      setPublished(owner, true);
      onChange.accept(claim.name);
    }
    // After the first sync every hub routes here. After the second, the previous owner's hub has
    // forwarded what it got before that, so the new owner gets everything in order.
    cluster.afterSync(
        () -> {
          tellOthers.accept(decided);
          cluster.afterSync(() -> confirm(member, request, caller, onOwned));
        });
  }

  private void confirm(Member member, SubscribeRequest request, Caller caller, Runnable onOwned) {
    Claim claim = byName.get(request.pattern());
    Owner owner = claim == null ? null : claim.ownerFor(member);
    caller.succeed(null);
    if (claim != null && owner != null) {
      owner.settled = true;
      onOwned.run();
      events.release(claim);
    } else if (member.remove(request.subscription())) {
      tellReplaced(member, request.pattern());
    }
  }

  /** Starts a newer term. The owners it replaces may still answer the requests that they hold. */
  private void advance(Claim claim, ClaimTerm next, @Nullable Member successor) {
    if (next.term() <= claim.term || next.type() == null) {
      return;
    }
    var before = new Listening(claim.name, claim.type);
    claim.term = next.term();
    claim.type = next.type();
    for (Owner owner : List.copyOf(claim.owners)) {
      if (!claim.admits(owner.entry.claim())) {
        drop(claim, owner);
        // One that is not settled is told after its own confirmation.
        if (owner.settled && owner.member != successor && owner.member.remove(before)) {
          tellReplaced(owner.member, claim.name);
        }
      }
    }
  }

  private Claim open(String name, String type) {
    return byName.computeIfAbsent(
        name,
        unused -> {
          interest.add(name);
          return new Claim(name, type, waitingQuota);
        });
  }

  private void drop(Claim claim, Owner owner) {
    claim.owners.remove(owner);
    setPublished(owner, false);
    onChange.accept(claim.name);
  }

  private void setPublished(Owner owner, boolean published) {
    if (!owner.member.isRemote() && owner.published != published) {
      owner.published = published;
      cluster.publish(owner.entry, published);
    }
  }

  private static boolean hasSuccessor(Claim claim, Member member) {
    return claim.type.equals(Protocol.UNICAST)
        && claim.owners.stream().anyMatch(owner -> !owner.member.lineage.equals(member.lineage));
  }

  private void tellReplaced(Member member, String name) {
    member.receiver.deliver(Delivery.notice(Names.DONE, notices.done(name)));
  }

  private static Failure takenAs(Claim claim) {
    return new Failure(
        Codes.FORBIDDEN,
        "\""
            + claim.name
            + "\" is taken as "
            + claim.type
            + "; listen the same way, or end those listeners first.");
  }
}
