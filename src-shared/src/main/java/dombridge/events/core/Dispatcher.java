package dombridge.events.core;

import dombridge.events.NamePattern;
import dombridge.events.core.Preserved.Firing;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Decides who hears a firing, and when. For one thread at a time, but anything may change while a
 * listener runs.
 *
 * <p>A pattern is filed under its stem, the whole segments before its first wildcard, so an emit
 * never looks at the patterns under other stems.
 *
 * @param <A> what a firing carries
 */
public abstract class Dispatcher<A> {
  /** Keeps every firing for the next listener. */
  public static final int KEEP_ALL = 0;

  /** Keeps the first firing for the next listener. */
  public static final int KEEP_FIRST = 1;

  /** Keeps the newest firing for every later listener. */
  public static final int KEEP_LAST = 2;

  static final int MAX_KEPT = 10_000;

  private final Map<String, Channel<A>> channels = new HashMap<>();
  private final List<Preserved<A>> preserving = new ArrayList<>();
  // Events come in runs of one name, and the lookup costs as much as the rest of an emit.
  private @Nullable Channel<A> latest;
  private int patternCount;
  private double lastOrder;

  /** Logs a warning. */
  protected abstract void warn(String message);

  /** Adds a listener, and gives it what was preserved for it. */
  public final void add(Listener<A> listener) {
    listener.order = ++lastOrder;
    listener.active = true;
    chainIn(open(stem(listener.pattern)), listener.pattern).add(listener);
    patternCount += NamePattern.isExact(listener.pattern) ? 0 : 1;
    replay(listener);
  }

  /** Removes a listener, unless it has gone already. */
  public final void remove(Listener<A> listener) {
    if (listener.active) {
      listener.active = false;
      String stem = stem(listener.pattern);
      chainIn(open(stem), listener.pattern).remove(listener);
      patternCount -= NamePattern.isExact(listener.pattern) ? 0 : 1;
      closeIfUnused(stem);
    }
  }

  /** Removes the listeners added with this very pattern, or all for null. */
  public final void removeAll(@Nullable String pattern) {
    for (Listener<A> listener : listeners(pattern)) {
      remove(listener);
    }
  }

  /** Returns the listeners added with this very pattern, oldest first; or all for null. */
  public final List<Listener<A>> listeners(@Nullable String pattern) {
    List<Listener<A>> found = new ArrayList<>();
    if (pattern == null) {
      for (Channel<A> channel : channels.values()) {
        collect(channel, null, found);
      }
    } else {
      collect(channels.get(stem(pattern)), pattern, found);
    }
    return found;
  }

  /**
   * Starts keeping a name's firings, or changes the mode for those kept and to come. {@link
   * #KEEP_LAST} is a promise to every later listener, and so is never changed.
   */
  public final void preserve(String name, int mode) {
    Channel<A> channel = open(name);
    Preserved<A> old = channel.preserved;
    if (old == null || (old.mode != mode && old.mode != KEEP_LAST)) {
      Preserved<A> next = new Preserved<>(name, mode);
      for (Firing<A> each = old == null ? null : old.firings.first;
          each != null;
          each = each.next) {
        next.keep(each.arguments, each.order);
      }
      preserving.remove(old);
      preserving.add(next);
      channel.preserved = next;
    }
  }

  /**
   * Lets one observer hear a name after its listeners. It is not counted or removed with them, and
   * takes nothing that is preserved.
   */
  public final void tap(Listener<A> observer) {
    open(observer.pattern).tap = observer;
  }

  /** Runs the exact listeners, and then the pattern listeners, that are there now. */
  public final void emit(String name, A arguments) {
    double newest = lastOrder;
    Channel<A> channel = latest != null && latest.name.equals(name) ? latest : channels.get(name);
    if (channel != null) {
      latest = channel;
      if (channel.preserved != null) {
        keep(channel.preserved, arguments);
      }
      Listener<A> listener = channel.exact.first;
      for (; listener != null && listener.order <= newest; listener = listener.next) {
        run(listener, name, arguments);
      }
    }
    if (patternCount > 0) {
      runPatterns(name, arguments, newest);
    }
    if (channel != null && channel.tap != null) {
      channel.tap.hear(name, arguments);
    }
  }

  private void runPatterns(String name, A arguments, double newest) {
    List<Listener<A>> cursors = new ArrayList<>();
    int end = 0;
    do {
      Channel<A> channel = channels.get(name.substring(0, end));
      if (channel != null && channel.patterns.first != null) {
        cursors.add(channel.patterns.first);
      }
      end = name.indexOf(':', end) + 1;
    } while (end > 0);
    while (!cursors.isEmpty()) {
      Listener<A> listener = Link.takeOldest(cursors);
      if (listener.order <= newest && listener.matcher.matches(name)) {
        run(listener, name, arguments);
      }
    }
  }

  private void run(Listener<A> listener, String name, A arguments) {
    if (listener.active) {
      if (listener.once) {
        remove(listener);
      }
      listener.hear(name, arguments);
    }
  }

  private void keep(Preserved<A> preserved, A arguments) {
    if (preserved.keep(arguments, ++lastOrder)) {
      warn("Dropping the oldest preserved firings of " + preserved.name);
    }
  }

  private void replay(Listener<A> listener) {
    List<Firing<A>> cursors = new ArrayList<>();
    for (Preserved<A> preserved : new ArrayList<>(preserving)) {
      if (listener.matcher.matches(preserved.name)) {
        if (preserved.firings.first != null) {
          cursors.add(preserved.firings.first);
        }
        if (preserved.mode != KEEP_LAST) {
          preserving.remove(preserved);
          open(preserved.name).preserved = null;
          closeIfUnused(preserved.name);
        }
      }
    }
    while (!cursors.isEmpty()) {
      Firing<A> firing = Link.takeOldest(cursors);
      // A later one was fired during this replay, and the listener has heard it already.
      if (firing.order < listener.order) {
        run(listener, firing.name, firing.arguments);
      }
    }
  }

  private void collect(
      @Nullable Channel<A> channel, @Nullable String pattern, List<Listener<A>> found) {
    if (channel != null) {
      collect(channel.exact, pattern, found);
      collect(channel.patterns, pattern, found);
    }
  }

  private void collect(
      Chain<Listener<A>> chain, @Nullable String pattern, List<Listener<A>> found) {
    for (Listener<A> each = chain.first; each != null; each = each.next) {
      if (pattern == null || pattern.equals(each.pattern)) {
        found.add(each);
      }
    }
  }

  private Channel<A> open(String name) {
    Channel<A> channel = channels.get(name);
    if (channel == null) {
      channel = new Channel<>(name);
      channels.put(name, channel);
    }
    return channel;
  }

  private void closeIfUnused(String name) {
    if (open(name).isUnused()) {
      channels.remove(name);
      latest = null;
    }
  }

  private Chain<Listener<A>> chainIn(Channel<A> channel, String pattern) {
    return NamePattern.isExact(pattern) ? channel.exact : channel.patterns;
  }

  private static String stem(String pattern) {
    int star = pattern.indexOf('*');
    return star < 0 ? pattern : pattern.substring(0, pattern.lastIndexOf(':', star) + 1);
  }
}
