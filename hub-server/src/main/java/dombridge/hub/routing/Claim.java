package dombridge.hub.routing;

import dombridge.hub.runtime.Budget;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A name taken as unicast or queue: its owners, and the events that wait while none is live. */
final class Claim {
  final String name;
  String type;

  /** One at most for unicast. The one picked longest ago comes first, which breaks ties. */
  final List<Member> owners = new ArrayList<>();

  private final Map<Call, Envelope> waiting = new LinkedHashMap<>();
  private final Budget budget;
  private long waitingBytes;

  Claim(String name, String type, Budget budget) {
    this.name = name;
    this.type = type;
    this.budget = budget;
  }

  boolean hasLiveOwner() {
    for (Member owner : owners) {
      if (owner.receiver.isLive()) {
        return true;
      }
    }
    return false;
  }

  /** Picks the least busy live owner; if an event is given, among those with room for it. */
  @Nullable Member pick(@Nullable Envelope event) {
    Member best = null;
    for (Member owner : owners) {
      if (owner.receiver.isLive()
          && (best == null || owner.busyness() < best.busyness())
          && (event == null || owner.receiver.hasRoomFor(event))) {
        best = owner;
      }
    }
    if (best != null && owners.size() > 1) {
      owners.remove(best);
      owners.add(best);
    }
    return best;
  }

  /** Queues the event, unless that would hold more than the limit. */
  boolean startWaiting(Call call, Envelope event, long limitBytes) {
    if (waitingBytes + event.weight() > limitBytes || !budget.tryTake(event.weight())) {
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
      budget.giveBack(event.weight());
    }
    call.waitingIn = null;
  }

  /** Returns a copy of what waits, oldest first. */
  Map<Call, Envelope> waiting() {
    return new LinkedHashMap<>(waiting);
  }
}
