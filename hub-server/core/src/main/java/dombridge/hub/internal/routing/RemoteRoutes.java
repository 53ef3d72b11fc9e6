package dombridge.hub.internal.routing;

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

/** Another hub's route entries, kept in the same tables as this hub's own clients. */
public final class RemoteRoutes {
  private final Router router;
  private final Member hub;
  private final Set<RouteEntry> entries = new LinkedHashSet<>();
  private final Map<String, Member> connections = new HashMap<>();

  /** Admits a hub. Its receiver gets one copy of each event that any of its clients should get. */
  public RemoteRoutes(Router router, Receiver receiver) {
    this.router = router;
    this.hub = Member.ofHub(receiver);
    router.distributor.hubs.add(hub);
  }

  /** Adds or removes one entry. Repeating a change does no harm. */
  public void set(RouteEntry entry, boolean holds) {
    if (holds ? !entries.add(entry) : !entries.remove(entry)) {
      return;
    }
    if (entry instanceof RouteEntry.Present present) {
      setPresent(present, holds);
    } else if (entry instanceof RouteEntry.Listens listens) {
      router.listeners.set(hub, listens, holds);
    } else if (entry instanceof RouteEntry.InRoom inRoom) {
      router.setInRoom(inRoom.connection(), inRoom.room(), holds);
    } else if (entry instanceof RouteEntry.Owns owns) {
      router.claims.setRemoteOwner(connections.get(owns.connection()), owns, holds);
    }
  }

  /** Replaces all entries with a snapshot, and tells whether any of them is new. */
  public boolean replaceWith(Set<RouteEntry> current) {
    boolean anyNew = !entries.containsAll(current);
    for (RouteEntry entry : newestFirst()) {
      if (!current.contains(entry)) {
        set(entry, false);
      }
    }
    current.stream()
        .filter(RouteEntry.Present.class::isInstance)
        .forEach(entry -> set(entry, true));
    current.forEach(entry -> set(entry, true));
    return anyNew;
  }

  /** Routes an event from that hub to the receivers here. */
  public void arrive(ForwardedEvent forwarded, Caller caller) {
    router.distributor.arrive(forwarded, caller);
  }

  /** Takes that hub's answer to a request that it was given. */
  public void reply(long id, @Nullable String dataJson, @Nullable Failure failure) {
    router.reply(hub, id, dataJson, failure);
  }

  /** Fails the requests that it holds, since their answers may never come. */
  public void abandonRequests() {
    router.calls.abandon(hub);
  }

  /** Announces its connections again, after they were reported gone while it was silent. */
  public void announceReturn() {
    announce(Names.CONNECTED, connections.values());
  }

  /** Forgets the hub, and tells listeners here that its connections have gone. */
  public void close() {
    List<Member> lost = List.copyOf(connections.values());
    newestFirst().forEach(entry -> set(entry, false));
    router.distributor.hubs.remove(hub);
    abandonRequests();
    announce(Names.DISCONNECTED, lost);
  }

  private void setPresent(RouteEntry.Present present, boolean holds) {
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
          new Envelope(name, router.notices.presence(member.identity, null), Identity.HUB, null);
      arrive(new ForwardedEvent(event, Protocol.BROADCAST, false, 0, false, 0), Caller.NOBODY);
    }
  }

  private List<RouteEntry> newestFirst() {
    List<RouteEntry> list = new ArrayList<>(entries);
    Collections.reverse(list);
    return list;
  }
}
