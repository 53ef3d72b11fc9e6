package dombridge.hub.internal.routing;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Which connections are at each address: their own, their session's, their rooms', and all. */
final class AddressTable {
  private final Map<Address, Set<Member>> members = new HashMap<>();

  private final Cluster cluster;

  AddressTable(Cluster cluster) {
    this.cluster = cluster;
  }

  Collection<Member> at(Address address) {
    return members.getOrDefault(address, Set.of());
  }

  void register(Member member) {
    fixedAddresses(member.identity).forEach(address -> add(address, member));
    publish(member, new RouteEntry.Present(member.identity, member.lineage), true);
  }

  void unregister(Member member) {
    if (at(ownAddress(member.identity)).contains(member)) {
      member.rooms().forEach(room -> setInRoom(member, room, false));
      fixedAddresses(member.identity).forEach(address -> remove(address, member));
      publish(member, new RouteEntry.Present(member.identity, member.lineage), false);
    }
  }

  void setInRoom(Member member, Address room, boolean inside) {
    if (inside && member.enter(room)) {
      add(room, member);
    } else if (!inside && member.exit(room)) {
      remove(room, member);
    } else {
      return;
    }
    publish(member, new RouteEntry.InRoom(member.identity.connection(), room.key()), inside);
  }

  private void publish(Member member, RouteEntry entry, boolean holds) {
    if (!member.isRemote()) {
      cluster.publish(entry, holds);
    }
  }

  // Most addresses only ever have one member, and an immutable set of one is far smaller.
  private void add(Address address, Member member) {
    Set<Member> present = members.get(address);
    if (present == null) {
      members.put(address, Set.of(member));
    } else {
      Set<Member> grown = present instanceof LinkedHashSet ? present : new LinkedHashSet<>(present);
      grown.add(member);
      members.put(address, grown);
    }
  }

  private void remove(Address address, Member member) {
    Set<Member> present = members.get(address);
    if (present != null && present.contains(member)) {
      if (present.size() == 1) {
        members.remove(address);
      } else {
        present.remove(member);
      }
    }
  }

  private static Address ownAddress(Identity identity) {
    return new Address(Address.Kind.CONNECTION, identity.connection());
  }

  private static List<Address> fixedAddresses(Identity identity) {
    List<Address> addresses = new ArrayList<>();
    addresses.add(ownAddress(identity));
    if (identity.session() != null) {
      addresses.add(new Address(Address.Kind.SESSION, identity.session()));
    }
    if (!identity.trusted()) {
      addresses.add(Address.ALL);
    }
    return addresses;
  }
}
