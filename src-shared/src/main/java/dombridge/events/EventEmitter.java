package dombridge.events;

import dombridge.events.internal.EmitterDispatcher;
import dombridge.events.internal.EmitterListener;
import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Named events within one process, by the same rules as {@code EventHub} in a page.
 *
 * <p>Any string is a name. Listening takes a {@link NamePattern}. Exact listeners run first and
 * then pattern listeners, each in the order added. One added during an emit does not hear that
 * emit, and one removed during it is skipped. A listener that throws is logged through {@link
 * System.Logger}, and the rest still run; only a {@link VirtualMachineError} reaches the caller.
 *
 * <p>Safe to use from many threads. Listeners run on the thread that emits, or for preserved
 * firings on the one that adds them, with no lock held. So a listener may block, and may be called
 * by two threads at once.
 *
 * @param <T> the data an event carries
 */
public final class EventEmitter<T extends @Nullable Object> {
  private static final Logger LOG = System.getLogger(EventEmitter.class.getName());

  private final Lock lock = new ReentrantLock();
  private final EmitterDispatcher<T> dispatcher =
      new EmitterDispatcher<>() {
        @Override
        protected void warn(String message) {
          LOG.log(Level.WARNING, printable(message));
        }
      };

  /** Makes an emitter with no listeners. */
  public EventEmitter() {}

  /** Adds a listener for the names that fit the pattern. */
  public Registration on(String pattern, Consumer<? super T> listener) {
    return add(pattern, false, listener, (name, data) -> listener.accept(data));
  }

  /** Adds a listener that is also told the event's actual name. */
  public Registration on(String pattern, BiConsumer<String, ? super T> listener) {
    return add(pattern, false, listener, listener);
  }

  /** Another name for {@link #on(String, Consumer)}. */
  public Registration addListener(String pattern, Consumer<? super T> listener) {
    return on(pattern, listener);
  }

  /** Adds a listener that runs at most once, however many threads emit. */
  public Registration once(String pattern, Consumer<? super T> listener) {
    return add(pattern, true, listener, (name, data) -> listener.accept(data));
  }

  /** Adds a listener that runs at most once, and is also told the event's actual name. */
  public Registration once(String pattern, BiConsumer<String, ? super T> listener) {
    return add(pattern, true, listener, listener);
  }

  /**
   * Removes the latest registration of this listener object with this pattern, if there is one. A
   * method reference is a new object each time it is written, so prefer {@link Registration#close}.
   */
  public void off(String pattern, Consumer<? super T> listener) {
    remove(pattern, listener);
  }

  /** Like {@link #off(String, Consumer)}, for a listener that is told the name. */
  public void off(String pattern, BiConsumer<String, ? super T> listener) {
    remove(pattern, listener);
  }

  private void remove(String pattern, Object listener) {
    Objects.requireNonNull(pattern, "pattern");
    locked(
        () -> {
          List<EmitterListener<T>> listeners = dispatcher.listeners(pattern);
          for (int i = listeners.size() - 1; i >= 0; i--) {
            if (((Added) listeners.get(i)).identity.equals(listener)) {
              dispatcher.remove(listeners.get(i));
              return;
            }
          }
        });
  }

  /** Another name for {@link #off(String, Consumer)}. */
  public void removeListener(String pattern, Consumer<? super T> listener) {
    off(pattern, listener);
  }

  /** Removes the listeners added with this very pattern. What is preserved stays. */
  public void removeAllListeners(String pattern) {
    Objects.requireNonNull(pattern, "pattern");
    locked(() -> dispatcher.removeAll(pattern));
  }

  /** Removes every listener. What is preserved stays. */
  public void removeAllListeners() {
    locked(() -> dispatcher.removeAll(null));
  }

  /** Returns how many listeners were added with this very pattern. */
  public int listenerCount(String pattern) {
    Objects.requireNonNull(pattern, "pattern");
    lock.lock();
    try {
      return dispatcher.listeners(pattern).size();
    } finally {
      lock.unlock();
    }
  }

  /** Runs the listeners for this name, and returns when they have. */
  public void emit(String name, T data) {
    Objects.requireNonNull(name, "name");
    locked(() -> dispatcher.emit(name, data));
  }

  /**
   * Keeps every firing of this name until the next listener that fits it is added. That listener
   * gets them at once, in order, and preserving ends. Past 10,000 the oldest go, with one warning.
   */
  public void preserve(String name) {
    preserve(name, EmitterDispatcher.KEEP_ALL);
  }

  private void preserve(String name, int mode) {
    Objects.requireNonNull(name, "name");
    locked(() -> dispatcher.preserve(name, mode));
  }

  /** Like {@link #preserve(String)}, with the first firing only. */
  public void preserveOnce(String name) {
    preserve(name, EmitterDispatcher.KEEP_FIRST);
  }

  /** Keeps the newest firing of this name for every later listener, from now on. */
  public void preserveLast(String name) {
    preserve(name, EmitterDispatcher.KEEP_LAST);
  }

  private Registration add(
      String pattern, boolean once, Object identity, BiConsumer<String, ? super T> action) {
    Objects.requireNonNull(pattern, "pattern");
    Added added = new Added(pattern, once, Objects.requireNonNull(identity, "listener"), action);
    locked(() -> dispatcher.add(added));
    return () -> locked(() -> dispatcher.remove(added));
  }

  private void locked(Runnable change) {
    lock.lock();
    try {
      change.run();
    } finally {
      lock.unlock();
    }
  }

  // A name may come from outside, and must not forge a line of the log.
  private static String printable(String text) {
    return text.replaceAll("\\p{Cc}", "?");
  }

  private final class Added extends EmitterListener<T> {
    private final Object identity;
    private final BiConsumer<String, ? super T> action;

    Added(String pattern, boolean once, Object identity, BiConsumer<String, ? super T> action) {
      super(pattern, once);
      this.identity = identity;
      this.action = action;
    }

    // The dispatcher allows any change while a listener runs, so other threads may make them too.
    @Override
    protected void hear(String name, T data) {
      lock.unlock();
      try {
        action.accept(name, data);
      } catch (VirtualMachineError fatal) {
        throw fatal;
      } catch (Throwable failure) {
        LOG.log(Level.ERROR, "A listener for " + printable(name) + " failed", failure);
      } finally {
        lock.lock();
      }
    }
  }
}
