package dombridge.hub.routing;

import dombridge.wire.Codes;
import java.util.Map;

/** Gives each event of a claimed name to one owner, now or when there is one. */
final class ClaimedEvents {
  private final Calls calls;
  private final long maxWaitingBytes;

  ClaimedEvents(Calls calls, long maxWaitingBytes) {
    this.calls = calls;
    this.maxWaitingBytes = maxWaitingBytes;
  }

  /** Hands the event to an owner or lets it wait for one. Returns how many got it now. */
  int offer(Claim claim, Envelope event, Call call) {
    // Another hub has already chosen this one, so a queue does not choose among hubs again.
    Member owner = claim.pick(event, call.arrived);
    if (owner == null && call.arrived) {
      owner = claim.pick(event, false);
    }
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

  /** Delivers what waited, if an owner is live now. */
  void release(Claim claim) {
    if (!claim.hasLiveOwner()) {
      return;
    }
    for (Map.Entry<Call, Envelope> waiting : claim.waiting()) {
      Call call = waiting.getKey();
      Member owner = claim.pick(null, false);
      if (owner != null) {
        claim.stopWaiting(call);
        calls.hand(call, new Delivery(waiting.getValue(), claim.type, call), owner);
      }
    }
  }

  void failWaiting(Claim claim, Failure failure) {
    claim.waiting().forEach(waiting -> calls.fail(waiting.getKey(), failure));
  }
}
