package dombridge.events.internal;

import dombridge.events.NamePattern;
import dombridge.events.internal.PreservedFirings.Firing;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Calls the listeners of each event. Not thread-safe, but a listener may add and remove listeners,
 * and emit, while it runs.
 *
 * <p>Patterns are indexed by their prefix, the whole segments before the first wildcard, so an emit
 * never looks at patterns with another prefix.
 *
 * @param <A> what a firing carries
 */
public abstract class EmitterDispatcher<A> {
  /** Keeps every firing for the next listener. */
  public static final int KEEP_ALL = 0;

  /** Keeps the first firing for the next listener. */
  public static final int KEEP_FIRST = 1;

  /** Keeps the newest firing for every later listener. */
  public static final int KEEP_LAST = 2;

  static final int MAX_KEPT = 10_000;

  private final Map<String, ListenerBucket<A>> buckets = new HashMap<>();
  private final List<PreservedFirings<A>> preserving = new ArrayList<>();
  // The last bucket used. The same name is often emitted in a row, and the lookup is half the cost.
  private @Nullable ListenerBucket<A> latest;
  private int patternCount;
  private double lastOrder;

  /** Logs a warning. */
  protected abstract void warn(String message);

  /** Adds a listener, and gives it what was preserved for it. */
  public final void add(EmitterListener<A> listener) {
    listener.order = ++lastOrder;
    listener.active = true;
    listIn(bucket(prefix(listener.pattern)), listener.pattern).add(listener);
    patternCount += NamePattern.isExact(listener.pattern) ? 0 : 1;
    replay(listener);
  }

  /** Removes a listener, unless it has gone already. */
  public final void remove(EmitterListener<A> listener) {
    if (listener.active) {
      listener.active = false;
      String prefix = prefix(listener.pattern);
      listIn(bucket(prefix), listener.pattern).remove(listener);
      patternCount -= NamePattern.isExact(listener.pattern) ? 0 : 1;
      removeIfUnused(prefix);
    }
  }

  /** Removes the listeners added with this very pattern, or all for null. */
  public final void removeAll(@Nullable String pattern) {
    for (EmitterListener<A> listener : listeners(pattern)) {
      remove(listener);
    }
  }

  /** Returns the listeners added with this very pattern, oldest first; or all for null. */
  public final List<EmitterListener<A>> listeners(@Nullable String pattern) {
    List<EmitterListener<A>> found = new ArrayList<>();
    if (pattern == null) {
      buckets.forEach((name, bucket) -> collect(bucket, null, found));
    } else {
      collect(buckets.get(prefix(pattern)), pattern, found);
    }
    return found;
  }

  /**
   * Starts keeping a name's firings, or changes the mode for those kept and to come. {@link
   * #KEEP_LAST} is a promise to every later listener, and so is never changed.
   */
  public final void preserve(String name, int mode) {
    ListenerBucket<A> bucket = bucket(name);
    PreservedFirings<A> old = bucket.preserved;
    if (old == null || (old.mode != mode && old.mode != KEEP_LAST)) {
      PreservedFirings<A> next = new PreservedFirings<>(name, mode);
      for (Firing<A> each = old == null ? null : old.firings.first;
          each != null;
          each = each.next) {
        next.keep(each.arguments, each.order);
      }
      preserving.remove(old);
      preserving.add(next);
      bucket.preserved = next;
    }
  }

  /**
   * Lets one observer hear a name after its listeners. It is not counted or removed with them, and
   * takes nothing that is preserved.
   */
  public final void tap(EmitterListener<A> observer) {
    bucket(observer.pattern).tap = observer;
  }

  /** Runs the exact listeners, and then the pattern listeners, that are there now. */
  public final void emit(String name, A arguments) {
    double newest = lastOrder;
    ListenerBucket<A> bucket =
        latest != null && latest.name.equals(name) ? latest : buckets.get(name);
    if (bucket != null) {
      latest = bucket;
      if (bucket.preserved != null) {
        keep(bucket.preserved, arguments);
      }
      EmitterListener<A> listener = bucket.exact.first;
      for (; listener != null && listener.order <= newest; listener = listener.next) {
        run(listener, name, arguments);
      }
    }
    if (patternCount > 0) {
      runPatterns(name, arguments, newest);
    }
    if (bucket != null && bucket.tap != null) {
      bucket.tap.hear(name, arguments);
    }
  }

  private void runPatterns(String name, A arguments, double newest) {
    List<EmitterListener<A>> cursors = new ArrayList<>();
    int end = 0;
    do {
      ListenerBucket<A> bucket = buckets.get(name.substring(0, end));
      if (bucket != null && bucket.patterns.first != null) {
        cursors.add(bucket.patterns.first);
      }
      end = name.indexOf(':', end) + 1;
    } while (end > 0);
    while (!cursors.isEmpty()) {
      EmitterListener<A> listener = ListNode.takeOldest(cursors);
      if (listener.order <= newest && listener.matcher.matches(name)) {
        run(listener, name, arguments);
      }
    }
  }

  private void run(EmitterListener<A> listener, String name, A arguments) {
    if (listener.active) {
      if (listener.once) {
        remove(listener);
      }
      listener.hear(name, arguments);
    }
  }

  private void keep(PreservedFirings<A> preserved, A arguments) {
    if (preserved.keep(arguments, ++lastOrder)) {
      warn("Dropping the oldest preserved firings of " + preserved.name);
    }
  }

  private void replay(EmitterListener<A> listener) {
    List<Firing<A>> cursors = new ArrayList<>();
    for (PreservedFirings<A> preserved : new ArrayList<>(preserving)) {
      if (listener.matcher.matches(preserved.name)) {
        if (preserved.firings.first != null) {
          cursors.add(preserved.firings.first);
        }
        if (preserved.mode != KEEP_LAST) {
          preserving.remove(preserved);
          bucket(preserved.name).preserved = null;
          removeIfUnused(preserved.name);
        }
      }
    }
    while (!cursors.isEmpty()) {
      Firing<A> firing = ListNode.takeOldest(cursors);
      // A later one was fired during this replay, and the listener has heard it already.
      if (firing.order < listener.order) {
        run(listener, firing.name, firing.arguments);
      }
    }
  }

  private void collect(
      @Nullable ListenerBucket<A> bucket,
      @Nullable String pattern,
      List<EmitterListener<A>> found) {
    if (bucket != null) {
      collect(bucket.exact, pattern, found);
      collect(bucket.patterns, pattern, found);
    }
  }

  private void collect(
      IntrusiveList<EmitterListener<A>> list,
      @Nullable String pattern,
      List<EmitterListener<A>> found) {
    for (EmitterListener<A> each = list.first; each != null; each = each.next) {
      if (pattern == null || pattern.equals(each.pattern)) {
        found.add(each);
      }
    }
  }

  private ListenerBucket<A> bucket(String name) {
    ListenerBucket<A> bucket = buckets.get(name);
    if (bucket == null) {
      bucket = new ListenerBucket<>(name);
      buckets.put(name, bucket);
    }
    return bucket;
  }

  private void removeIfUnused(String name) {
    if (bucket(name).isUnused()) {
      buckets.remove(name);
      latest = null;
    }
  }

  private IntrusiveList<EmitterListener<A>> listIn(ListenerBucket<A> bucket, String pattern) {
    return NamePattern.isExact(pattern) ? bucket.exact : bucket.patterns;
  }

  private static String prefix(String pattern) {
    int star = pattern.indexOf('*');
    return star < 0 ? pattern : pattern.substring(0, pattern.lastIndexOf(':', star) + 1);
  }
}
