package dombridge.hub.internal.util;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Has work wait until a quota admits its address, rather than be refused. Work of one key starts in
 * order, and keys take turns. Thread-safe.
 */
public final class FairQueue {

  private static final class Waiter {
    final String ip;
    final LongSupplier size;
    final LongConsumer start;
    long taken;

    Waiter(String ip, LongSupplier size, LongConsumer start) {
      this.ip = ip;
      this.size = size;
      this.start = start;
    }
  }

  private final Quota quota;
  private final Map<String, Set<Waiter>> waiting = new LinkedHashMap<>();

  public FairQueue(Quota quota) {
    this.quota = quota;
  }

  /**
   * Takes the size for the address, now or when it is admitted, and gives it to {@code start}. That
   * must be brief, and lead to a {@link #release}.
   *
   * @return what withdraws the work, and tells whether it was still waiting
   */
  public BooleanSupplier submit(String key, String ip, LongSupplier size, LongConsumer start) {
    var waiter = new Waiter(ip, size, start);
    synchronized (this) {
      if (waiting.containsKey(key) || !tryAdmit(waiter)) {
        waiting.computeIfAbsent(key, unused -> new LinkedHashSet<>()).add(waiter);
        return () -> withdraw(key, waiter);
      }
    }
    start.accept(waiter.taken);
    return () -> false;
  }

  /**
   * Blocks until the address is admitted, and runs work that ends by itself. Work that is larger
   * than the quota takes all of it.
   */
  public <T> T call(@Nullable String ip, long size, Supplier<T> work) {
    String key = Objects.requireNonNullElse(ip, "");
    var admitted = new CompletableFuture<Long>();
    var unused = submit(key, key, () -> Math.min(size, quota.limit()), admitted::complete);
    long taken = admitted.join();
    try {
      return work.get();
    } finally {
      release(key, taken);
    }
  }

  /** Returns what was taken, and starts the work that then fits. */
  public void release(String ip, long size) {
    List<Waiter> admitted;
    synchronized (this) {
      quota.release(ip, size);
      if (waiting.isEmpty()) {
        return;
      }
      admitted = new ArrayList<>(1);
      for (Waiter next; (next = admitNext()) != null; ) {
        admitted.add(next);
      }
    }
    admitted.forEach(waiter -> waiter.start.accept(waiter.taken));
  }

  private @Nullable Waiter admitNext() {
    String key = null;
    for (Map.Entry<String, Set<Waiter>> line : waiting.entrySet()) {
      if (tryAdmit(line.getValue().iterator().next())) {
        key = line.getKey();
        break;
      }
    }
    if (key == null) {
      return null;
    }
    Set<Waiter> line = Objects.requireNonNull(waiting.remove(key));
    Waiter first = line.iterator().next();
    line.remove(first);
    if (!line.isEmpty()) {
      waiting.put(key, line);
    }
    return first;
  }

  private boolean tryAdmit(Waiter waiter) {
    waiter.taken = waiter.size.getAsLong();
    return quota.tryAcquire(waiter.ip, waiter.taken);
  }

  private synchronized boolean withdraw(String key, Waiter waiter) {
    Set<Waiter> line = waiting.get(key);
    if (line == null || !line.remove(waiter)) {
      return false;
    }
    if (line.isEmpty()) {
      waiting.remove(key);
    }
    return true;
  }
}
