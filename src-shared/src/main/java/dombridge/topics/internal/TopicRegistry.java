package dombridge.topics.internal;

import dombridge.events.NamePattern;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** The subscriptions, and the order in which they hear a publish. */
public class TopicRegistry<F> {
  private final SubscriptionNode<F> wildcards = new SubscriptionNode<>();
  private final SubscriptionNode<F> exacts = new SubscriptionNode<>();
  private final SubscriptionNode<F> remotes = new SubscriptionNode<>();

  // Oldest first. Names may hold colons, so two topics can share a key: this only narrows a search.
  private final Map<String, List<TopicSubscription<F>>> byTopic = new HashMap<>();

  /** Subscribes. */
  public void add(TopicSubscription<F> entry) {
    (isExact(entry.namespace, entry.message) ? exacts : wildcards).push(entry);
    List<TopicSubscription<F>> sameTopic = at(entry.namespace, entry.message);
    sameTopic.add(entry);
    byTopic.put(event(entry.namespace, entry.message), sameTopic);
  }

  /**
   * Adds a remote, which forwards publishes to a hub. Only the newest that fits is used, after all
   * subscribers.
   */
  public void addRemote(TopicSubscription<F> entry) {
    remotes.push(entry);
  }

  /** Subscribes a peer's functions, oldest first. No publish may see only some of them. */
  protected void addAll(List<TopicSubscription<F>> entries) {
    for (int i = 0; i < entries.size(); i++) {
      add(entries.get(i));
    }
  }

  /** Ends a subscription or a remote, also for publishes that are under way. */
  public void remove(TopicSubscription<F> entry) {
    if (!entry.removed) {
      entry.removed = true;
      entry.unlink();
      List<TopicSubscription<F>> sameTopic = at(entry.namespace, entry.message);
      sameTopic.remove(entry);
      if (sameTopic.isEmpty()) {
        byTopic.remove(event(entry.namespace, entry.message));
      }
    }
  }

  /** Ends the newest subscription that was made with these names and this function. */
  public void remove(String namespace, String message, Predicate<F> isFunction) {
    List<TopicSubscription<F>> sameTopic = at(namespace, message);
    for (int i = sameTopic.size() - 1; i >= 0; i--) {
      TopicSubscription<F> entry = sameTopic.get(i);
      if (entry.namespace.equals(namespace) && isFunction.test(entry.function)) {
        remove(entry);
        return;
      }
    }
  }

  /**
   * Returns who hears a publish, in calling order.
   *
   * @param mayLeave whether a remote may be among them; for a wildcard publish none is
   */
  public List<TopicSubscription<F>> select(String namespace, String message, boolean mayLeave) {
    List<TopicSubscription<F>> selected = new ArrayList<>();
    collect(wildcards, namespace, message, selected, false);
    if (!isExact(namespace, message)) {
      collect(exacts, namespace, message, selected, false);
      return selected;
    }
    List<TopicSubscription<F>> sameTopic = at(namespace, message);
    for (int i = sameTopic.size() - 1; i >= 0; i--) {
      if (sameTopic.get(i).hears(namespace, message)) {
        selected.add(sameTopic.get(i));
      }
    }
    if (mayLeave) {
      collect(remotes, namespace, message, selected, true);
    }
    return selected;
  }

  /** Returns the name that a topic has across the hub. */
  public static String event(String namespace, String message) {
    return namespace + ":" + message;
  }

  private void collect(
      SubscriptionNode<F> list,
      String namespace,
      String message,
      List<TopicSubscription<F>> selected,
      boolean onlyOne) {
    for (TopicSubscription<F> entry = list.older; entry != null; entry = entry.older) {
      if (entry.hears(namespace, message)) {
        selected.add(entry);
        if (onlyOne) {
          return;
        }
      }
    }
  }

  private List<TopicSubscription<F>> at(String namespace, String message) {
    List<TopicSubscription<F>> sameTopic = byTopic.get(event(namespace, message));
    return sameTopic == null ? new ArrayList<>() : sameTopic;
  }

  private static boolean isExact(String namespace, String message) {
    return NamePattern.isExact(namespace) && NamePattern.isExact(message);
  }
}
