package dombridge.hub.internal.routing;

import dombridge.hub.internal.routing.Member.Listening;
import dombridge.hub.internal.util.Quota;
import dombridge.hub.internal.util.WarnOnceLog;
import dombridge.wire.Codes;
import dombridge.wire.Names;
import dombridge.wire.Protocol;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Broadcast and monitor subscriptions, and who among them may hear an event. */
final class ListenerTable {
  private static final int MAX_UNTRUSTED_SUBSCRIPTIONS = 1000;
  private static final int BYTES_PER_SUBSCRIPTION = 600;

  private final AccessPolicy access;
  private final DomInterest interest;
  private final Cluster cluster;
  private final PatternIndex<Member> trusted = new PatternIndex<>();
  private final PatternIndex<Member> untrusted = new PatternIndex<>();
  private final PatternIndex<Member> monitors = new PatternIndex<>();
  private final Quota untrustedQuota;
  private final WarnOnceLog denied =
      new WarnOnceLog(
          LoggerFactory.getLogger(ListenerTable.class),
          "A page listens to \"{}\" but may not hear it. To allow that, start the hub with"
              + " --public or --open and that name.");
  private long picks;

  ListenerTable(AccessPolicy access, DomInterest interest, Cluster cluster, Quota untrustedQuota) {
    this.untrustedQuota = untrustedQuota;
    this.cluster = cluster;
    this.access = access;
    this.interest = interest;
  }

  /** Adds the subscription if it is new, or returns why it cannot be had. */
  @Nullable Failure add(Member member, Listening subscription) {
    if (member.has(subscription)) {
      return null;
    }
    if (!member.identity.trusted()) {
      if (member.subscriptionCount() >= MAX_UNTRUSTED_SUBSCRIPTIONS) {
        return new Failure(
            Codes.OVERLOADED,
            "Keep at most "
                + MAX_UNTRUSTED_SUBSCRIPTIONS
                + " subscriptions; a wildcard covers many names.");
      }
      if (!untrustedQuota.tryAcquire(member.identity.ip(), weight(subscription))) {
        return new Failure(Codes.OVERLOADED, "The hub is full of subscriptions; try again later.");
      }
    }
    member.add(subscription);
    setLocal(member, subscription, true);
    return null;
  }

  void remove(Member member, Listening subscription) {
    if (!member.remove(subscription)) {
      return;
    }
    if (!member.identity.trusted()) {
      untrustedQuota.release(member.identity.ip(), weight(subscription));
    }
    setLocal(member, subscription, false);
  }

  private void setLocal(Member member, Listening subscription, boolean listens) {
    var entry =
        new RouteEntry.Listens(
            subscription.pattern(), subscription.type(), member.identity.trusted());
    set(member, entry, listens);
    cluster.publish(entry, listens);
  }

  /** Enters or removes a listener, which may be another hub. */
  void set(Member member, RouteEntry.Listens entry, boolean listens) {
    PatternIndex<Member> index = indexFor(entry);
    if (listens && index.add(entry.pattern(), member) && index == trusted) {
      interest.add(entry.pattern());
    } else if (!listens && index.remove(entry.pattern(), member) && index == trusted) {
      interest.remove(entry.pattern());
    }
  }

  /** Returns, once each, the members that get a broadcast of this name. */
  List<Member> hearing(String name) {
    List<Member> found = new ArrayList<>();
    picks++;
    collectReaching(trusted, name, found);
    if (access.untrustedMayHear(name)) {
      collectReaching(untrusted, name, found);
    } else if (untrusted.contains(name) && !AccessPolicy.isReserved(name)) {
      denied.warn(name);
    }
    return found;
  }

  boolean contains(String pattern) {
    return trusted.contains(pattern) || untrusted.contains(pattern);
  }

  List<Member> monitoring(String name) {
    List<Member> found = new ArrayList<>();
    picks++;
    monitors.forEachMatch(name, (pattern, members) -> collect(members, found));
    return found;
  }

  private void collectReaching(PatternIndex<Member> index, String name, List<Member> found) {
    index.forEachMatch(
        name,
        (pattern, members) -> {
          if (Names.reaches(pattern, name)) {
            collect(members, found);
          }
        });
  }

  private void collect(Collection<Member> members, List<Member> found) {
    for (Member member : members) {
      if (member.lastPick != picks) {
        member.lastPick = picks;
        found.add(member);
      }
    }
  }

  private PatternIndex<Member> indexFor(RouteEntry.Listens entry) {
    if (entry.type().equals(Protocol.MONITOR)) {
      return monitors;
    }
    return entry.trusted() ? trusted : untrusted;
  }

  private static int weight(Listening subscription) {
    return BYTES_PER_SUBSCRIPTION + 2 * subscription.pattern().length();
  }
}
