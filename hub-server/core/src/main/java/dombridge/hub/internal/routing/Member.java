package dombridge.hub.internal.routing;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The router's state for one receiver, from {@link Router#join} until {@link Router#leave}. Another
 * hub, and each of its connections, has one too.
 */
public final class Member {
  /** One thing that a member listens to. */
  public record Listening(String pattern, String type) {}

  final Receiver receiver;
  final Identity identity;
  final String lineage;
  private final boolean remote;
  private final @Nullable Member hub;

  // Most pages never use these, so each starts as the shared empty set.
  private Set<Listening> subscriptions = Set.of();
  private Set<Address> rooms = Set.of();
  private Set<Call> held = Set.of();

  /** The number of the last event it was picked for, so that it gets one copy. */
  long lastPick;

  private Member(
      Receiver receiver, Identity identity, String lineage, boolean remote, @Nullable Member hub) {
    this.receiver = receiver;
    this.identity = identity;
    this.lineage = lineage;
    this.remote = remote;
    this.hub = hub;
  }

  static Member ofLocal(Receiver receiver) {
    return new Member(receiver, receiver.identity(), receiver.lineage(), false, null);
  }

  static Member ofHub(Receiver receiver) {
    return new Member(receiver, receiver.identity(), receiver.lineage(), true, null);
  }

  static Member ofRemoteConnection(RouteEntry.Present connection, Member hub) {
    return new Member(hub.receiver, connection.who(), connection.lineage(), true, hub);
  }

  boolean isRemote() {
    return remote;
  }

  /** Returns the member that replies for it: itself, or the hub that holds it. */
  Member answerer() {
    return hub == null ? this : hub;
  }

  /** Returns who it is. */
  public Identity identity() {
    return identity;
  }

  /** Returns its subscriptions, oldest first. */
  public List<Listening> subscriptions() {
    return List.copyOf(subscriptions);
  }

  /** Returns how many requests it was given and has not answered. */
  public int pendingRequests() {
    return held.size();
  }

  int subscriptionCount() {
    return subscriptions.size();
  }

  boolean has(Listening subscription) {
    return subscriptions.contains(subscription);
  }

  boolean add(Listening subscription) {
    subscriptions = subscriptions.isEmpty() ? new LinkedHashSet<>(2) : subscriptions;
    return subscriptions.add(subscription);
  }

  boolean remove(Listening subscription) {
    return !subscriptions.isEmpty() && subscriptions.remove(subscription);
  }

  List<Address> rooms() {
    return List.copyOf(rooms);
  }

  boolean enter(Address room) {
    rooms = rooms.isEmpty() ? new HashSet<>(2) : rooms;
    return rooms.add(room);
  }

  boolean exit(Address room) {
    return !rooms.isEmpty() && rooms.remove(room);
  }

  List<Call> heldCalls() {
    return List.copyOf(held);
  }

  boolean holds(Call call) {
    return held.contains(call);
  }

  void hold(Call call) {
    held = held instanceof LinkedHashSet ? held : new LinkedHashSet<>();
    held.add(call);
  }

  void release(Call call) {
    if (!held.isEmpty()) {
      held.remove(call);
    }
  }
}
