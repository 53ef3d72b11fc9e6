package dombridge.hub.internal.routing;

import dombridge.wire.Names;
import java.util.List;

/** What a cluster does to a router after starting, or after a time without the other hubs. */
public final class ClusterRecovery {
  private final Router router;

  public ClusterRecovery(Router router) {
    this.router = router;
  }

  /** Returns every claim that this hub knows of. */
  public List<ClaimTerm> claims() {
    return router.claims.all().stream().map(Claim::current).toList();
  }

  /** Applies a stored term, unless a newer one is known. */
  public void learn(ClaimTerm stored) {
    router.claims.learn(stored);
  }

  /** Sends on what waited for owners on other hubs. */
  public void releaseWaiting() {
    router.claims.all().forEach(router.claimDispatcher::release);
  }

  /** Tells every receiver here that events from another hub may have been lost. */
  public void reportGap() {
    Delivery gap = Delivery.notice(Names.GAP, null);
    router.members().forEach(member -> member.receiver.deliver(gap));
  }
}
