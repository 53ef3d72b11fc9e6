package dombridge.hub.routing;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** A receiver's place in the router, from {@link Router#join} until {@link Router#leave}. */
public final class Member {
  /** One thing that a member listens to. */
  public record Listening(String pattern, String type) {}

  final Receiver receiver;
  final Identity identity;

  // Most pages never use these, so each starts as the shared empty set.
  private Set<Listening> subscriptions = Set.of();
  private Set<Address> rooms = Set.of();
  private Set<Call> held = Set.of();

  /** The number of the last event it was picked for, so that it gets one copy. */
  long lastPick;

  boolean gone;

  Member(Receiver receiver) {
    this.receiver = receiver;
    this.identity = receiver.identity();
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
  public int busyness() {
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
