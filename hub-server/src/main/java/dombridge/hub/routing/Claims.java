package dombridge.hub.routing;

import dombridge.hub.runtime.Budget;
import dombridge.wire.Codes;
import dombridge.wire.JsonText;
import dombridge.wire.Names;
import dombridge.wire.Protocol;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Unicast and queue names. A claim outlives its owners, so that an event meant for one module never
 * falls back to whoever else is listening.
 */
final class Claims {
  private final Calls calls;
  private final Interest interest;
  private final long maxWaitingBytes;
  private final Map<String, Claim> byName = new HashMap<>();
  private final Budget waitingBudget = Budget.ofHeap(8);

  Claims(Calls calls, Interest interest, long maxWaitingBytes) {
    this.calls = calls;
    this.interest = interest;
    this.maxWaitingBytes = maxWaitingBytes;
  }

  @Nullable Claim find(String name) {
    return byName.get(name);
  }

  /** Returns why the name cannot be claimed as this type, or null if it can. */
  @Nullable Failure conflict(String name, String type) {
    Claim claim = byName.get(name);
    return claim == null || claim.type.equals(type) || claim.owners.isEmpty()
        ? null
        : new Failure(
            Codes.FORBIDDEN,
            "\""
                + name
                + "\" is taken as "
                + claim.type
                + "; listen the same way, or end those listeners first.");
  }

  /** Tells whether another client took this unicast name while the member's client was away. */
  boolean wasSucceeded(Member member, String name) {
    Claim claim = byName.get(name);
    return claim != null
        && claim.type.equals(Protocol.UNICAST)
        && claim.owners.stream()
            .anyMatch(owner -> !owner.receiver.lineage().equals(member.receiver.lineage()));
  }

  void add(Member member, String name, String type) {
    Claim claim = byName.get(name);
    if (claim == null) {
      claim = new Claim(name, type, waitingBudget);
      byName.put(name, claim);
      interest.add(name);
    }
    claim.type = type;
    if (claim.owners.contains(member)) {
      return;
    }
    if (type.equals(Protocol.UNICAST)) {
      List.copyOf(claim.owners).forEach(owner -> replace(owner, name));
    }
    claim.owners.add(member);
    member.add(new Member.Listening(name, type));
  }

  void remove(Member member, Member.Listening subscription) {
    Claim claim = byName.get(subscription.pattern());
    if (member.remove(subscription) && claim != null) {
      claim.owners.remove(member);
    }
  }

  /** Takes a unicast name from a member, which may still answer what it holds. */
  void replace(Member member, String name) {
    remove(member, new Member.Listening(name, Protocol.UNICAST));
    member.receiver.deliver(Delivery.notice(Names.DONE, JsonText.quote(name)));
  }

  /** Ends a claim that has no owner. What waited fails, since it was not meant for everyone. */
  void endIfOwnerless(String name) {
    Claim claim = byName.get(name);
    if (claim != null && claim.owners.isEmpty()) {
      byName.remove(name);
      interest.remove(name);
      failWaiting(
          claim, new Failure(Codes.NO_LISTENER, "\"" + name + "\" lost its owner; send it again."));
    }
  }

  void failWaiting(Failure failure) {
    byName.values().forEach(claim -> failWaiting(claim, failure));
  }

  private void failWaiting(Claim claim, Failure failure) {
    claim.waiting().keySet().forEach(call -> calls.fail(call, failure));
  }

  /** Hands the event to an owner or lets it wait for one. Returns how many got it now. */
  int offer(Claim claim, Envelope event, Call call) {
    Member owner = claim.pick(event);
    if (owner != null) {
      calls.hand(call, new Delivery(event, claim.type, call), owner);
      return 1;
    }
    if (!claim.hasLiveOwner() && claim.startWaiting(call, event, maxWaitingBytes)) {
      calls.watch(call);
    } else {
      String message = "The owner of \"" + claim.name + "\" is too far behind; try again later.";
      calls.fail(call, new Failure(Codes.OVERLOADED, message));
    }
    return 0;
  }

  /** Delivers what waited for this name, if an owner is live now. */
  void release(String name) {
    Claim claim = byName.get(name);
    if (claim != null && claim.hasLiveOwner()) {
      claim
          .waiting()
          .forEach(
              (call, event) -> {
                Member owner = claim.pick(null);
                if (owner != null) {
                  claim.stopWaiting(call);
                  calls.hand(call, new Delivery(event, claim.type, call), owner);
                }
              });
    }
  }
}
