package dombridge.hub.internal.view;

import dombridge.hub.Subscription;
import dombridge.hub.internal.client.ClientListener.Invocation;
import dombridge.hub.internal.client.HubWaits;
import dombridge.hub.internal.client.IncomingEvent;
import dombridge.hub.internal.client.SimpleSubscription;
import dombridge.hub.internal.client.SubscriptionManager;
import dombridge.wire.Protocol;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;

/** Lets all the views that listen to a pattern share one subscription at the hub. Thread-safe. */
final class SharedSubscriptions {
  private final SubscriptionManager subscriptions;
  private final Map<String, Group> byPattern = new HashMap<>();

  SharedSubscriptions(SubscriptionManager subscriptions) {
    this.subscriptions = subscriptions;
  }

  /** Adds a listener that does not block, and waits for the hub as subscribing does. */
  Subscription add(String pattern, Invocation listener) {
    Group group;
    boolean isFirst;
    synchronized (this) {
      group = byPattern.computeIfAbsent(pattern, Group::new);
      isFirst = group.listeners.isEmpty();
      group.listeners.add(listener);
    }
    if (isFirst) {
      try {
        group.atHub.complete(subscriptions.subscribe(List.of(pattern), Protocol.BROADCAST, group));
      } catch (RuntimeException refused) {
        group.atHub.completeExceptionally(refused);
      }
    }
    try {
      Subscription atHub = HubWaits.join(group.atHub);
      return new SimpleSubscription(atHub::ready, () -> remove(group, listener));
    } catch (RuntimeException refused) {
      remove(group, listener);
      throw refused;
    }
  }

  private void remove(Group group, Invocation listener) {
    synchronized (this) {
      if (!group.listeners.remove(listener) || !group.listeners.isEmpty()) {
        return;
      }
      byPattern.remove(group.pattern);
    }
    var unused = group.atHub.thenAccept(Subscription::close);
  }

  private synchronized List<Invocation> listenersOf(Group group) {
    return List.copyOf(group.listeners);
  }

  private final class Group implements Invocation {
    final String pattern;
    final Set<Invocation> listeners = new LinkedHashSet<>(2);
    final CompletableFuture<Subscription> atHub = new CompletableFuture<>();

    Group(String pattern) {
      this.pattern = pattern;
    }

    @Override
    public boolean invoke(IncomingEvent event) throws Exception {
      for (Invocation listener : listenersOf(this)) {
        listener.invoke(event);
      }
      return true;
    }

    @Override
    public void missed() {
      listenersOf(this).forEach(Invocation::missed);
    }
  }
}
