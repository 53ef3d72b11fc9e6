package dombridge.hub.internal.routing;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives each event of a claimed name to one owner, now or when there is one. */
final class ClaimDispatcher {
  private final CallTable calls;
  private final long maxWaitingBytes;

  ClaimDispatcher(CallTable calls, long maxWaitingBytes) {
    this.calls = calls;
    this.maxWaitingBytes = maxWaitingBytes;
  }

  /** Hands the event to an owner or lets it wait for one. Returns how many got it now. */
  int dispatch(Claim claim, Envelope event, Call call) {
    Member owner = claim.hasWaiting() ? null : choose(claim, event, call);
    if (owner != null) {
      calls.hand(call, new Delivery(event, claim.type, call), owner);
      return 1;
    }
    boolean mayWait = claim.hasWaiting() || !claim.hasLiveOwner();
    if (mayWait && claim.startWaiting(call, event, maxWaitingBytes)) {
      calls.watch(call);
    } else {
      calls.fail(call, Failure.ownerIsBehind(claim.name));
    }
    return 0;
  }

  /** Delivers as much of what waited as the live owners have room for. */
  void release(Claim claim) {
    if (!claim.hasLiveOwner()) {
      return;
    }
    for (Map.Entry<Call, Envelope> waiting : claim.waiting()) {
      Call call = waiting.getKey();
      Member owner = claim.pick(waiting.getValue(), false);
      if (owner == null) {
        return;
      }
      claim.stopWaiting(call);
      calls.hand(call, new Delivery(waiting.getValue(), claim.type, call), owner);
    }
  }

  void failWaiting(Claim claim, Failure failure) {
    claim.waiting().forEach(waiting -> calls.fail(waiting.getKey(), failure));
  }

  // An event that another hub routed here prefers a local owner. Remote owners always appear to
  // have room, so an event that was already relayed once is not passed on again.
  private static @Nullable Member choose(Claim claim, Envelope event, Call call) {
    Member owner = claim.pick(event, call.arrived);
    return owner == null && call.arrived && !(call.relayed && claim.hasLiveOwnerHere())
        ? claim.pick(event, false)
        : owner;
  }
}
