package dombridge.hub.internal.routing;

import dombridge.hub.internal.util.Quota;
import dombridge.wire.Protocol;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A name taken as unicast or queue: its owners, and the events that wait while none is live. */
final class Claim {
  /** A member's hold on the name. */
  static final class Owner {
    final Member member;
    final RouteEntry.Owns entry;

    /** Whether it may be given events: a new unicast owner waits for those still on their way. */
    boolean settled;

    /** Whether other hubs are told of it. A queue member that is away is hidden from them. */
    boolean published;

    Owner(Member member, RouteEntry.Owns entry) {
      this.member = member;
      this.entry = entry;
    }

    boolean isLive() {
      return settled && member.receiver.isLive();
    }
  }

  final String name;
  String type;
  long term;

  /** One at most for unicast. The one picked longest ago comes first, which breaks ties. */
  final List<Owner> owners = new ArrayList<>();

  private final Map<Call, Envelope> waiting = new LinkedHashMap<>();
  private final Quota quota;
  private long waitingBytes;

  Claim(String name, String type, Quota quota) {
    this.name = name;
    this.type = type;
    this.quota = quota;
  }

  ClaimTerm current() {
    return new ClaimTerm(name, type, term);
  }

  /** Tells whether a claim made in this term still stands. */
  boolean admits(ClaimTerm made) {
    return type.equals(made.type()) && (type.equals(Protocol.QUEUE) || term == made.term());
  }

  @Nullable Owner ownerFor(Member member) {
    return owners.stream().filter(owner -> owner.member == member).findFirst().orElse(null);
  }

  boolean hasLiveOwner() {
    return owners.stream().anyMatch(Owner::isLive);
  }

  boolean hasLiveOwnerHere() {
    return owners.stream().anyMatch(owner -> owner.isLive() && !owner.member.isRemote());
  }

  /** Tells whether its only owners, if it has any, are this hub's and have lost their sockets. */
  boolean isAbandoned() {
    return owners.stream()
        .noneMatch(owner -> owner.member.isRemote() || owner.member.receiver.isLive());
  }

  boolean hasWaiting() {
    return !waiting.isEmpty();
  }

  /** Picks the least busy live owner that has room for the event. */
  @Nullable Member pick(Envelope event, boolean localOnly) {
    Owner best = null;
    for (Owner owner : owners) {
      Member member = owner.member;
      if (owner.isLive()
          && !(localOnly && member.isRemote())
          && (best == null || member.pendingRequests() < best.member.pendingRequests())
          && member.receiver.hasRoomFor(event)) {
        best = owner;
      }
    }
    if (best != null && owners.size() > 1) {
      owners.remove(best);
      owners.add(best);
    }
    return best == null ? null : best.member;
  }

  /** Queues the event, unless that would hold more than the limit. */
  boolean startWaiting(Call call, Envelope event, long limitBytes) {
    if (waitingBytes + event.weight() > limitBytes
        || !quota.tryAcquire(event.sender().ip(), event.weight())) {
      return false;
    }
    waitingBytes += event.weight();
    waiting.put(call, event);
    call.waitingIn = this;
    return true;
  }

  void stopWaiting(Call call) {
    Envelope event = waiting.remove(call);
    if (event != null) {
      waitingBytes -= event.weight();
      quota.release(event.sender().ip(), event.weight());
    }
    call.waitingIn = null;
  }

  /** Returns the waiting events, oldest first. Those relayed by the last owner's hub are oldest. */
  List<Map.Entry<Call, Envelope>> waiting() {
    return waiting.entrySet().stream()
        .map(entry -> Map.entry(entry.getKey(), entry.getValue()))
        .sorted(Comparator.comparing(entry -> !entry.getKey().relayed))
        .toList();
  }
}
