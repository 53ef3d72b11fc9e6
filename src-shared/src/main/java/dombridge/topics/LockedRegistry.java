package dombridge.topics;

import dombridge.topics.core.Entry;
import dombridge.topics.core.Registry;
import java.util.List;
import java.util.function.Predicate;

/**
 * The registry for many threads. No subscriber runs under its lock. The lock is added here because
 * it would add two kilobytes to bridge.js.
 */
final class LockedRegistry extends Registry<Target> {
  @Override
  public synchronized void add(Entry<Target> entry) {
    super.add(entry);
  }

  @Override
  public synchronized void addRemote(Entry<Target> entry) {
    super.addRemote(entry);
  }

  @Override
  protected synchronized void addAll(List<Entry<Target>> entries) {
    super.addAll(entries);
  }

  @Override
  public synchronized void remove(Entry<Target> entry) {
    super.remove(entry);
  }

  @Override
  public synchronized void remove(String namespace, String message, Predicate<Target> isFunction) {
    super.remove(namespace, message, isFunction);
  }

  @Override
  public synchronized List<Entry<Target>> select(
      String namespace, String message, boolean mayLeave) {
    return super.select(namespace, message, mayLeave);
  }
}
