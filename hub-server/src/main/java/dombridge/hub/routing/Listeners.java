package dombridge.hub.routing;

import dombridge.hub.routing.Member.Listening;
import dombridge.hub.runtime.Budget;
import dombridge.hub.runtime.Hints;
import dombridge.wire.Codes;
import dombridge.wire.Names;
import dombridge.wire.Protocol;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Broadcast and monitor subscriptions, and who among them may hear an event. */
final class Listeners {
  private static final int MAX_UNTRUSTED_SUBSCRIPTIONS = 1000;
  private static final int BYTES_PER_SUBSCRIPTION = 600;

  private final Access access;
  private final Interest interest;
  private final Cluster cluster;
  private final PatternIndex<Member> trusted = new PatternIndex<>();
  private final PatternIndex<Member> untrusted = new PatternIndex<>();
  private final PatternIndex<Member> monitors = new PatternIndex<>();
  private final Budget untrustedBudget = Budget.ofHeap(12);
  private final Hints denied =
      new Hints(
          LoggerFactory.getLogger(Listeners.class),
          "A page listens to \"{}\" but may not hear it. To allow that, start the hub with"
              + " --public or --open and that name.");
  private long picks;

  Listeners(Access access, Interest interest, Cluster cluster) {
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
      if (!untrustedBudget.tryTake(weight(subscription))) {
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
      untrustedBudget.giveBack(weight(subscription));
    }
    setLocal(member, subscription, false);
  }

  private void setLocal(Member member, Listening subscription, boolean listens) {
    var fact =
        new Fact.Listens(subscription.pattern(), subscription.type(), member.identity.trusted());
    set(member, fact, listens);
    cluster.publish(fact, listens);
  }

  /** Enters or removes a listener, which may be another hub. */
  void set(Member member, Fact.Listens fact, boolean listens) {
    PatternIndex<Member> index = indexFor(fact);
    if (listens && index.add(fact.pattern(), member) && index == trusted) {
      interest.add(fact.pattern());
    } else if (!listens && index.remove(fact.pattern(), member) && index == trusted) {
      interest.remove(fact.pattern());
    }
  }

  /** Returns, once each, the members that get a broadcast of this name. */
  List<Member> hearing(String name) {
    List<Member> found = new ArrayList<>();
    picks++;
    collectReaching(trusted, name, found);
    if (access.untrustedMayHear(name)) {
      collectReaching(untrusted, name, found);
    } else if (untrusted.contains(name) && !Access.isReserved(name)) {
      denied.give(name);
    }
    return found;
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

  private PatternIndex<Member> indexFor(Fact.Listens fact) {
    if (fact.type().equals(Protocol.MONITOR)) {
      return monitors;
    }
    return fact.trusted() ? trusted : untrusted;
  }

  private static int weight(Listening subscription) {
    return BYTES_PER_SUBSCRIPTION + 2 * subscription.pattern().length();
  }
}
