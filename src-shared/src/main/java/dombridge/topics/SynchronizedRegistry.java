package dombridge.topics;

import dombridge.topics.internal.TopicRegistry;
import dombridge.topics.internal.TopicSubscription;
import java.util.List;
import java.util.function.Predicate;

/**
 * The registry for many threads. No subscriber runs under its lock. The lock is added here because
 * it would add two kilobytes to bridge.js.
 */
final class SynchronizedRegistry extends TopicRegistry<TopicCallback> {
  @Override
  public synchronized void add(TopicSubscription<TopicCallback> entry) {
    super.add(entry);
  }

  @Override
  public synchronized void addRemote(TopicSubscription<TopicCallback> entry) {
    super.addRemote(entry);
  }

  @Override
  protected synchronized void addAll(List<TopicSubscription<TopicCallback>> entries) {
    super.addAll(entries);
  }

  @Override
  public synchronized void remove(TopicSubscription<TopicCallback> entry) {
    super.remove(entry);
  }

  @Override
  public synchronized void remove(
      String namespace, String message, Predicate<TopicCallback> isFunction) {
    super.remove(namespace, message, isFunction);
  }

  @Override
  public synchronized List<TopicSubscription<TopicCallback>> select(
      String namespace, String message, boolean mayLeave) {
    return super.select(namespace, message, mayLeave);
  }
}
