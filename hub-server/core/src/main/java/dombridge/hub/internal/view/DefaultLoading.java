package dombridge.hub.internal.view;

import dombridge.hub.Html;
import dombridge.hub.Loading;
import dombridge.hub.internal.client.Exceptions;
import dombridge.hub.internal.view.AddedInRender.Addition;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs work beside a view, and hands the result over in the view's turn. Thread-safe. */
final class DefaultLoading<T extends @Nullable Object> implements Loading<T> {
  private static final Html FAILURE =
      Html.raw("<span role=\"alert\">This could not be loaded.</span>");

  // A reload on each key must not take a thread for each.
  private static final int MAX_DISCARDED_RUNS = 4;

  /** Null is a value too. */
  private record Loaded<T extends @Nullable Object>(T value) {}

  private final DefaultTab tab;
  private final RunningView view;
  private final Endings endings;
  private final Callable<T> work;

  /** Those whose result has not arrived, oldest first. */
  private final Deque<Run> runs = new ArrayDeque<>(1);

  private @Nullable Run latest;
  private @Nullable Loaded<T> loaded;
  private @Nullable Throwable error;

  /** Logs the error unless it is known. That happens at the latest on a reload, or at the end. */
  private Runnable report = () -> {};

  private boolean isErrorKnown;

  DefaultLoading(DefaultTab tab, RunningView view, Endings endings, Callable<T> work) {
    this.tab = tab;
    this.view = view;
    this.endings = endings;
    this.work = work;
  }

  @Override
  public synchronized State state() {
    return latest != null ? State.LOADING : error != null ? State.FAILED : State.LOADED;
  }

  @Override
  public synchronized @Nullable T value() {
    return loaded == null ? null : loaded.value;
  }

  @Override
  public synchronized @Nullable Throwable error() {
    isErrorKnown = true;
    report.run();
    return error;
  }

  @Override
  public Html render(Html loading, Function<? super T, Html> loaded) {
    synchronized (this) {
      report.run();
    }
    return render(loading, loaded, failure -> FAILURE);
  }

  @Override
  public Html render(
      Html loading, Function<? super T, Html> whenLoaded, Function<Throwable, Html> whenFailed) {
    Throwable failure;
    Loaded<T> last;
    synchronized (this) {
      failure = error();
      last = loaded;
    }
    if (failure != null) {
      return whenFailed.apply(failure);
    }
    return last == null ? loading : whenLoaded.apply(last.value);
  }

  @Override
  public void reload() {
    tab.added.note(view, Addition.RELOAD, Addition.RELOAD);
    start();
  }

  void start() {
    var run = new Run();
    synchronized (this) {
      report.run();
      error = null;
      latest = run;
      runs.add(run);
      if (runs.size() > MAX_DISCARDED_RUNS + 1) {
        runs.remove().stop.run();
      }
    }
    view.views.hub.dispatcher().executeInBackground(view.ip, run.task);
    // For a caller on another thread, since the state has changed.
    view.invalidate();
  }

  /** Waits for the latest run until a time of {@link System#nanoTime}, in the view's turn. */
  void await(long deadline) throws InterruptedException {
    Run run;
    synchronized (this) {
      run = latest;
    }
    try {
      if (run != null) {
        run.task.get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
        Objects.requireNonNull(run.arrival).run();
      }
    } catch (TimeoutException | CancellationException | ExecutionException unfinished) {
      // The view opens with its placeholder, as it would have.
    }
  }

  private synchronized void arrive(
      Run run, @Nullable Loaded<T> result, @Nullable Throwable thrown) {
    runs.remove(run);
    run.stop.run();
    if (run == latest) {
      latest = null;
      loaded = result == null ? loaded : result;
      error = thrown;
      isErrorKnown = false;
      report = thrown == null ? () -> {} : endings.add(() -> logIfUnknown(thrown));
    }
  }

  private synchronized void logIfUnknown(Throwable thrown) {
    if (!isErrorKnown) {
      isErrorKnown = true;
      view.code.log("A load", thrown);
    }
  }

  private final class Run {
    final FutureTask<@Nullable Void> task = new FutureTask<>(this::load, null);

    /** Interrupts the work, if it is still going. The end of the tab does the same. */
    final Runnable stop = endings.add(this::interrupt);

    /** Hands the result over, once there is one. A second time does nothing. */
    volatile @Nullable Runnable arrival;

    private void load() {
      try {
        var result = new Loaded<T>(view.code.asVisitor(work));
        handOver(result, null);
      } catch (Throwable thrown) {
        handOver(null, Exceptions.unwrap(thrown));
      }
    }

    private void handOver(@Nullable Loaded<T> result, @Nullable Throwable thrown) {
      Runnable arriving = () -> arrive(this, result, thrown);
      arrival = arriving;
      tab.update(arriving::run);
    }

    private void interrupt() {
      task.cancel(arrival == null);
    }
  }
}
