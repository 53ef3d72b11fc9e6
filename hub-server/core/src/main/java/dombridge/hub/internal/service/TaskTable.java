package dombridge.hub.internal.service;

import dombridge.hub.internal.util.Quota;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Remembers tasks for ten minutes after their last change; when it is full, the stalest go. */
final class TaskTable {
  static final int LIFETIME_MILLIS = 10 * 60 * 1000;

  private record Entry(TaskState task, long changedAt) {}

  private final LongSupplier clock;
  private final Quota quota;
  // Separate, so that untrusted callers cannot push out the application's own tasks.
  private final Partition trusted = new Partition();
  private final Partition untrusted = new Partition();

  /** Makes a table that gives half of the quota to trusted callers, and half to the others. */
  TaskTable(LongSupplier clock, Quota quota) {
    this.clock = clock;
    this.quota = quota;
  }

  @Nullable TaskState find(String id) {
    TaskState task = trusted.find(id);
    return task != null ? task : untrusted.find(id);
  }

  void put(TaskState task) {
    (task.trusted() ? trusted : untrusted).put(task);
  }

  private final class Partition {
    private final Map<String, Entry> stalestFirst = new LinkedHashMap<>();
    private long bytes;

    @Nullable TaskState find(String id) {
      trim();
      Entry entry = stalestFirst.get(id);
      return entry == null ? null : entry.task;
    }

    void put(TaskState task) {
      Entry previous = stalestFirst.remove(task.id());
      stalestFirst.put(task.id(), new Entry(task, clock.getAsLong()));
      count(task.weight() - (previous == null ? 0 : previous.task.weight()));
      trim();
    }

    private void count(long change) {
      bytes += change;
      quota.acquire(change);
    }

    private void trim() {
      long expired = clock.getAsLong() - LIFETIME_MILLIS;
      for (Iterator<Entry> entries = stalestFirst.values().iterator(); entries.hasNext(); ) {
        Entry entry = entries.next();
        if (entry.changedAt > expired && (bytes <= quota.limit() / 2 || !entries.hasNext())) {
          return;
        }
        count(-entry.task.weight());
        entries.remove();
      }
    }
  }
}
