package dombridge.hub.internal.service;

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
  private final long maxBytes;
  // Apart, so that strangers cannot push out the application's own tasks.
  private final Partition trusted = new Partition();
  private final Partition untrusted = new Partition();

  /** Makes a table that holds {@code maxBytes} for trusted callers, and as much for the others. */
  TaskTable(LongSupplier clock, long maxBytes) {
    this.clock = clock;
    this.maxBytes = maxBytes;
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
      bytes += task.weight() - (previous == null ? 0 : previous.task.weight());
      trim();
    }

    private void trim() {
      long expired = clock.getAsLong() - LIFETIME_MILLIS;
      for (Iterator<Entry> entries = stalestFirst.values().iterator(); entries.hasNext(); ) {
        Entry entry = entries.next();
        if (entry.changedAt > expired && (bytes <= maxBytes || !entries.hasNext())) {
          return;
        }
        bytes -= entry.task.weight();
        entries.remove();
      }
    }
  }
}
