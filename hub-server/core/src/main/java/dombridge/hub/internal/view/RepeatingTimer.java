package dombridge.hub.internal.view;

import dombridge.hub.Tab;
import dombridge.hub.TabTask;
import dombridge.hub.internal.util.Loop;
import java.time.Duration;

/** Runs a view's task with a pause before each run, so that runs never pile up. Thread-safe. */
final class RepeatingTimer {
  private static final Duration LONGEST_PAUSE = Duration.ofMillis(Integer.MAX_VALUE);

  private final Loop loop;
  private final int pauseMillis;
  private final TabTask task;
  private final Tab tab;
  private volatile boolean stopped;

  /** Only the loop uses this. */
  private Runnable cancel = () -> {};

  RepeatingTimer(Loop loop, Duration pause, TabTask task, Tab tab) {
    this.loop = loop;
    this.pauseMillis =
        pause.compareTo(LONGEST_PAUSE) > 0
            ? Integer.MAX_VALUE
            : (int) Math.max(1, pause.toMillis());
    this.task = task;
    this.tab = tab;
  }

  void scheduleNext() {
    loop.execute(
        () -> {
          if (!stopped) {
            cancel = loop.schedule(pauseMillis, () -> tab.update(this::run));
          }
        });
  }

  void stop() {
    stopped = true;
    loop.execute(() -> cancel.run());
  }

  private void run() throws Exception {
    if (!stopped) {
      try {
        task.run();
      } finally {
        scheduleNext();
      }
    }
  }
}
