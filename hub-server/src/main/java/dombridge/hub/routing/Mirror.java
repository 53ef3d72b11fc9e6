package dombridge.hub.routing;

import dombridge.wire.JsonBuilder;
import dombridge.wire.Names;
import dombridge.wire.Protocol;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Another hub's place in this router: its facts, entered in the same tables as local clients. */
public final class Mirror {
  private final Router router;
  private final Member hub;
  private final Set<Fact> facts = new LinkedHashSet<>();
  private final Map<String, Member> connections = new HashMap<>();

  /** Admits a hub. Its receiver gets one copy of each event that any of its clients should get. */
  public Mirror(Router router, Receiver receiver) {
    this.router = router;
    this.hub = Member.ofHub(receiver);
    router.traffic.hubs.add(hub);
  }

  /** Takes in one change. Repeating it does no harm. */
  public void set(Fact fact, boolean holds) {
    if (holds ? !facts.add(fact) : !facts.remove(fact)) {
      return;
    }
    if (fact instanceof Fact.Present present) {
      setPresent(present, holds);
    } else if (fact instanceof Fact.Listens listens) {
      router.listeners.set(hub, listens, holds);
    } else if (fact instanceof Fact.InRoom inRoom) {
      router.setInRoom(inRoom.connection(), inRoom.room(), holds);
    } else if (fact instanceof Fact.Owns owns) {
      router.claims.setMirrored(connections.get(owns.connection()), owns, holds);
    }
  }

  /** Makes these the only facts, when changes may have been missed. Tells whether any is new. */
  public boolean replaceWith(Set<Fact> current) {
    boolean news = !facts.containsAll(current);
    for (Fact fact : newestFirst()) {
      if (!current.contains(fact)) {
        set(fact, false);
      }
    }
    current.stream().filter(Fact.Present.class::isInstance).forEach(fact -> set(fact, true));
    current.forEach(fact -> set(fact, true));
    return news;
  }

  /** Routes an event from that hub to the receivers here. */
  public void arrive(Arrival arrival, Caller caller) {
    router.traffic.arrive(arrival, caller);
  }

  /** Takes that hub's answer to a request that it was given. */
  public void reply(long id, @Nullable String dataJson, @Nullable Failure failure) {
    router.reply(hub, id, dataJson, failure);
  }

  /** Fails the requests that it holds, since their answers may never come. */
  public void abandonRequests() {
    router.calls.abandon(hub);
  }

  /** Tells listeners here of its connections, which they were told had gone when it fell silent. */
  public void announceReturn() {
    announce(Names.CONNECTED, connections.values());
  }

  /** Forgets the hub, and tells listeners here that its connections have gone. */
  public void close() {
    List<Member> lost = List.copyOf(connections.values());
    newestFirst().forEach(fact -> set(fact, false));
    router.traffic.hubs.remove(hub);
    abandonRequests();
    announce(Names.DISCONNECTED, lost);
  }

  private void setPresent(Fact.Present present, boolean holds) {
    String id = present.who().connection();
    if (holds) {
      Member connection = Member.ofRemoteConnection(present, hub);
      connections.put(id, connection);
      router.addresses.register(connection);
    } else if (connections.containsKey(id)) {
      router.addresses.unregister(connections.remove(id));
    }
  }

  private void announce(String name, Collection<Member> members) {
    for (Member member : members) {
      var event =
          new Envelope(name, member.identity.writeTo(new JsonBuilder()).end(), Identity.HUB, null);
      arrive(new Arrival(event, Protocol.BROADCAST, false, 0, false, 0), Caller.NOBODY);
    }
  }

  private List<Fact> newestFirst() {
    List<Fact> list = new ArrayList<>(facts);
    Collections.reverse(list);
    return list;
  }
}
