package dombridge.wire;

import dombridge.events.NamePattern;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A client's subscriptions. The hub sends one copy of an event; this decides who hears it. */
final class SubscriptionTable<L> {
  private static final String WILDCARDS = "*";

  private final Map<String, List<ClientSubscription<L>>> buckets = new HashMap<>();
  private final List<ClientSubscription<L>> inOrder = new ArrayList<>();

  void add(ClientSubscription<L> subscription) {
    List<ClientSubscription<L>> bucket = bucket(subscription.pattern);
    bucket.add(subscription);
    buckets.put(key(subscription.pattern), bucket);
    inOrder.add(subscription);
  }

  void remove(ClientSubscription<L> subscription) {
    List<ClientSubscription<L>> bucket = bucket(subscription.pattern);
    bucket.remove(subscription);
    if (bucket.isEmpty()) {
      buckets.remove(key(subscription.pattern));
    }
    inOrder.remove(subscription);
  }

  boolean contains(ClientSubscription<L> subscription) {
    return bucket(subscription.pattern).contains(subscription);
  }

  void sendAllAgain() {
    for (ClientSubscription<L> each : new ArrayList<>(inOrder)) {
      if (each.sendOn != null && !each.leaving) {
        each.sendOn.run();
      }
    }
  }

  /** Tells whether the hub must go on sending what this pattern and type ask for. */
  boolean stillWants(String pattern, String type) {
    for (ClientSubscription<L> each : bucket(pattern)) {
      if (each.isWanted() && each.pattern.equals(pattern) && each.type.equals(type)) {
        return true;
      }
    }
    return false;
  }

  /** Ends the confirmed unicast claims on a name. One still on its way is newer, and stays. */
  void dropUnicast(String name) {
    for (ClientSubscription<L> each : matching(name, Protocol.UNICAST)) {
      if (each.confirmed) {
        remove(each);
      }
    }
  }

  List<L> listenersFor(String name, Frame event) {
    String type = event.text("type");
    List<ClientSubscription<L>> heard = matching(name, type == null ? Protocol.BROADCAST : type);
    if (type == null && heard.isEmpty()) {
      // An event addressed to this connection needs no subscription, so any handler may take it.
      heard = matching(name, Protocol.UNICAST);
      heard = heard.isEmpty() ? matching(name, Protocol.QUEUE) : heard;
    }

    List<L> listeners = new ArrayList<>();
    for (ClientSubscription<L> each : heard) {
      if (each.takes(name, event)) {
        listeners.add(each.listener);
        if (Protocol.isClaim(each.type)) {
          // To the back of the line, so that a queue's members take turns.
          bucket(name).remove(each);
          bucket(name).add(each);
          break;
        }
      }
    }
    return listeners;
  }

  private List<ClientSubscription<L>> matching(String name, String type) {
    List<ClientSubscription<L>> found = new ArrayList<>();
    for (ClientSubscription<L> each : bucket(name)) {
      if (each.type.equals(type)) {
        found.add(each);
      }
    }
    for (ClientSubscription<L> each : bucket(WILDCARDS)) {
      if (each.type.equals(type)
          && each.matcher.matches(name)
          && (type.equals(Protocol.MONITOR) || Names.reaches(each.pattern, name))) {
        found.add(each);
      }
    }
    return found;
  }

  private List<ClientSubscription<L>> bucket(String pattern) {
    List<ClientSubscription<L>> bucket = buckets.get(key(pattern));
    return bucket == null ? new ArrayList<>() : bucket;
  }

  private static String key(String pattern) {
    return NamePattern.isExact(pattern) ? pattern : WILDCARDS;
  }
}
