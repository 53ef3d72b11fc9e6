package dombridge.hub.internal.view;

import dombridge.hub.internal.client.IncomingEvent;
import dombridge.hub.internal.util.Quota;
import dombridge.hub.internal.util.WarnOnceLog;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Keeps the tasks that wait for all views within one quota, at the cost of the views that are
 * furthest behind. Thread-safe.
 */
final class ViewBacklogs {
  private static final int BYTES_PER_TASK = 128;

  final WarnOnceLog slowWarning =
      new WarnOnceLog(
          LoggerFactory.getLogger(ViewBacklogs.class),
          "A view of {} is too far behind its events, and is made again.");

  private final Quota quota;
  private final RunningViews running;
  private final Map<IncomingEvent, Integer> holders = new ConcurrentHashMap<>();
  private final AtomicBoolean enforcing = new AtomicBoolean();

  ViewBacklogs(Quota quota, RunningViews running) {
    this.quota = quota;
    this.running = running;
  }

  /** Counts a task, and its event once however many views wait with it. */
  void hold(@Nullable IncomingEvent event) {
    boolean isFirst = event != null && holders.merge(event, 1, Integer::sum) == 1;
    quota.acquire(BYTES_PER_TASK + (event != null && isFirst ? event.weight() : 0));
  }

  void release(@Nullable IncomingEvent event) {
    boolean isLast =
        event != null
            && holders.computeIfPresent(event, (same, count) -> count == 1 ? null : count - 1)
                == null;
    quota.release(BYTES_PER_TASK + (event != null && isLast ? event.weight() : 0));
  }

  /** Has views made again until the rest fit. */
  void enforce() {
    if (!quota.isExceeded() || enforcing.getAndSet(true)) {
      return;
    }
    try {
      // Making some room to spare keeps the next task from causing another search.
      long target = quota.limit() - quota.limit() / 8;
      for (RunningView view : furthestBehindFirst()) {
        if (quota.used() > target) {
          view.restartAsTooSlow();
        }
      }
    } finally {
      enforcing.set(false);
    }
  }

  private List<RunningView> furthestBehindFirst() {
    return running.all().stream()
        .map(view -> Map.entry(view, view.backlog()))
        .filter(each -> each.getValue() > 0)
        .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
        .map(Map.Entry::getKey)
        .toList();
  }
}
