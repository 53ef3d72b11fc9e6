package dombridge.hub.internal.view;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** What to run when a view or a component ends. Thread-safe. */
final class Endings {
  /** Null once it has ended. */
  private @Nullable List<Runnable> pending = new ArrayList<>(0);

  /** Runs a quick task once: at the end, or now if that is past. Returns what runs it sooner. */
  Runnable add(Runnable task) {
    var ending =
        new Runnable() {
          private final AtomicBoolean hasRun = new AtomicBoolean();

          @Override
          public void run() {
            if (!hasRun.getAndSet(true)) {
              forget(this);
              task.run();
            }
          }
        };
    synchronized (this) {
      if (pending != null) {
        pending.add(ending);
        return ending;
      }
    }
    ending.run();
    return ending;
  }

  synchronized boolean hasEnded() {
    return pending == null;
  }

  void end() {
    List<Runnable> all;
    synchronized (this) {
      all = pending;
      pending = null;
    }
    if (all != null) {
      all.forEach(Runnable::run);
    }
  }

  private synchronized void forget(Runnable ending) {
    if (pending != null) {
      pending.remove(ending);
    }
  }
}
