package dombridge.topics.internal;

import org.jspecify.annotations.Nullable;

/**
 * A node, or the head, of a doubly linked list of subscriptions, newest first. Unsubscribing takes
 * constant time.
 */
class SubscriptionNode<F> {
  @Nullable TopicSubscription<F> older;
  SubscriptionNode<F> newer = this;

  final void push(TopicSubscription<F> entry) {
    entry.newer = this;
    entry.older = older;
    if (older != null) {
      older.newer = entry;
    }
    older = entry;
  }

  final void unlink() {
    newer.older = older;
    if (older != null) {
      older.newer = newer;
    }
  }
}
