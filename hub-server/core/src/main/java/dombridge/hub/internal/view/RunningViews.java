package dombridge.hub.internal.view;

import dombridge.hub.Event;
import dombridge.hub.HubException;
import dombridge.hub.internal.util.FairShares;
import dombridge.hub.internal.util.Loop;
import dombridge.hub.internal.util.Quota;
import dombridge.hub.internal.util.WarnOnceLog;
import dombridge.wire.Codes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * A module's views, within its memory budget. A page has one at most. A first paint that no page
 * has taken over may be ended at any time, since a late page has its view made again. Beyond those,
 * room is taken from the address that holds most. Thread-safe.
 */
final class RunningViews {
  static final int MAX_UNCONNECTED = 2000;
  static final int MAX_UNCONNECTED_MILLIS = 30_000;

  private record Unconnected(RunningView view, long expiresAt) {}

  private final WarnOnceLog fullWarning =
      new WarnOnceLog(
          LoggerFactory.getLogger(RunningViews.class),
          "Open views fill their share of the memory budget. For more, raise {} or java's -Xmx.");
  private final Loop loop;
  private final Quota quota;
  private final Map<String, Unconnected> unconnected = new LinkedHashMap<>();
  private final Map<String, RunningView> byPage = new HashMap<>();
  private final Map<RunningView, Long> bytes = new HashMap<>();
  private final FairShares<RunningView> byAddress = new FairShares<>();
  // Ended views that are still at work. Ending cannot free them, so they cost only their address.
  private final Quota lingering = new Quota(Long.MAX_VALUE);
  private long largestView;
  private boolean sweeping;

  RunningViews(Loop loop, Quota quota) {
    this.loop = loop;
    this.quota = quota;
  }

  /**
   * Adds a page's view in place of its earlier one, or with null a first paint.
   *
   * @throws HubException OVERLOADED if connected pages' views leave no room, and no address holds
   *     more than this one
   */
  void add(RunningView view, @Nullable String page) {
    if (page != null) {
      closeViewOf(page);
    }
    makeRoom();
    List<RunningView> evicted = new ArrayList<>(0);
    try {
      admit(view, page, evicted);
    } finally {
      evicted.forEach(RunningView::restart);
    }
  }

  private synchronized void admit(
      RunningView view, @Nullable String page, List<RunningView> evicted) {
    if (lingering.usedBy(view.ip) > quota.limit() / 4) {
      throw new HubException(Codes.OVERLOADED, "Too many views have yet to finish; try later.");
    }
    for (RunningView other; isFull() && (other = byAddress.evictFor(view.ip)) != null; ) {
      fullWarning.warn("maxMemory");
      remove(other, null);
      evicted.add(other);
    }
    if (isFull()) {
      fullWarning.warn("maxMemory");
      throw new HubException(Codes.OVERLOADED, "There is no room for more views; try later.");
    }
    bytes.put(view, 0L);
    if (page != null) {
      byPage.put(page, view);
      return;
    }
    unconnected.put(view.painted, new Unconnected(view, loop.now() + MAX_UNCONNECTED_MILLIS));
    if (!sweeping) {
      sweeping = true;
      loop.execute(this::sweep);
    }
  }

  private boolean isFull() {
    return quota.isExceeded() && unconnected.isEmpty();
  }

  /** Returns the view of this first paint if the page has it already, or may have it now. */
  @Nullable RunningView takeOver(String painted, Event page) {
    RunningView present = viewOf(page.connection());
    if (present != null && present.painted.equals(painted)) {
      return present;
    }
    leaveViewOf(page.connection());
    synchronized (this) {
      Unconnected waiting = unconnected.get(painted);
      if (waiting == null || !Objects.equals(waiting.view.session, page.session())) {
        return null;
      }
      unconnected.remove(painted);
      byPage.put(page.connection(), waiting.view);
      return waiting.view;
    }
  }

  synchronized @Nullable RunningView viewOf(String page) {
    return byPage.get(page);
  }

  synchronized List<RunningView> all() {
    return new ArrayList<>(bytes.keySet());
  }

  /** Ends the view of a page that has gone on to another one, over the same connection. */
  void leaveViewOf(String page) {
    RunningView view = viewOf(page);
    if (view != null) {
      view.updates.leave();
      closeViewOf(page);
    }
  }

  void closeViewOf(String page) {
    RunningView view;
    synchronized (this) {
      view = byPage.remove(page);
    }
    if (view != null) {
      view.close();
    }
  }

  /** Notes what a view holds now. Views that outgrow the quota end, the busiest address's first. */
  void resize(RunningView view, long size) {
    synchronized (this) {
      Long before = bytes.replace(view, size);
      if (before == null || before == size) {
        return;
      }
      quota.acquire(size - before);
      byAddress.put(view.ip, view, size);
      largestView = Math.max(largestView, size);
    }
    if (quota.isExceeded()) {
      makeRoom();
      for (RunningView excess; (excess = takeExcess()) != null; ) {
        excess.restart();
      }
    }
  }

  // The last one in may pass the limit. If it ended another, that one's page would do the same.
  private synchronized @Nullable RunningView takeExcess() {
    RunningView view = quota.used() - largestView > quota.limit() ? byAddress.evict() : null;
    if (view != null) {
      fullWarning.warn("maxMemory");
      remove(view, null);
    }
    return view;
  }

  synchronized void remove(RunningView view, @Nullable String page) {
    quota.release(Objects.requireNonNullElse(bytes.remove(view), 0L));
    unconnected.computeIfPresent(view.painted, (id, each) -> each.view == view ? null : each);
    byPage.remove(page, view);
    byAddress.remove(view.ip, view);
  }

  /** Notes what an ended view holds until its code returns, which is when to run the result. */
  Runnable linger(RunningView view, long size) {
    lingering.acquire(view.ip, size);
    return () -> lingering.release(view.ip, size);
  }

  private void makeRoom() {
    for (RunningView oldest; (oldest = takeOldest(false)) != null; ) {
      oldest.close();
    }
  }

  private void sweep() {
    for (RunningView expired; (expired = takeOldest(true)) != null; ) {
      expired.close();
    }
    synchronized (this) {
      sweeping = !unconnected.isEmpty();
      if (sweeping) {
        long wait = unconnected.values().iterator().next().expiresAt - loop.now();
        loop.schedule((int) Math.max(0, wait), this::sweep);
      }
    }
  }

  private synchronized @Nullable RunningView takeOldest(boolean byAge) {
    if (unconnected.isEmpty()) {
      return null;
    }
    Unconnected oldest = unconnected.values().iterator().next();
    boolean goes =
        byAge
            ? oldest.expiresAt <= loop.now()
            : unconnected.size() >= MAX_UNCONNECTED || quota.isExceeded();
    if (goes) {
      remove(oldest.view, null);
    }
    return goes ? oldest.view : null;
  }
}
