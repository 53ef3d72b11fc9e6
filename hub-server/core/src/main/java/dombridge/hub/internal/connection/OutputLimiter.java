package dombridge.hub.internal.connection;

import dombridge.hub.internal.routing.Receiver;
import dombridge.hub.internal.util.Loop;
import dombridge.hub.internal.util.Quota;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;

/** Keeps all receivers' output within one quota, at the cost of those furthest behind. */
public final class OutputLimiter {
  /** A connection or an HTTP stream. */
  public interface Holder extends Receiver {
    /** Returns the bytes that ending it would free. */
    long heldBytes();

    /** Ends it with SLOW_CONSUMER. */
    void endTooSlow();

    /** Tells whether it belongs to the hub's own process, and so is never ended for others. */
    default boolean isInProcess() {
      return false;
    }
  }

  public final Quota quota;

  private final Loop loop;
  private final List<Collection<? extends Holder>> groups = new CopyOnWriteArrayList<>();
  private final Set<SocketSession> lingering = new LinkedHashSet<>();
  private long lingeringBytes;
  private boolean pending;

  OutputLimiter(Loop loop, Quota quota) {
    this.loop = loop;
    this.quota = quota;
  }

  /** Adds a live view of some holders. Any thread may call this. */
  public void watch(Collection<? extends Holder> holders) {
    groups.add(holders);
  }

  /** Enforces the quota later, for callers in the middle of routing. */
  public void enforceSoon() {
    if (!pending && quota.isExceeded()) {
      pending = true;
      loop.soon(this::enforce);
    }
  }

  /** Does now what {@link #enforceSoon} put off. */
  void enforce() {
    if (!pending) {
      return;
    }
    pending = false;
    long limit = quota.limit();
    for (Holder holder : furthestBehindFirst(limit)) {
      // Making some room to spare keeps the next frame from causing another search.
      if (quota.used() > limit - limit / 16) {
        holder.endTooSlow();
      }
    }
  }

  /** Lets a closing socket finish its write, unless too many are doing so: the oldest then go. */
  void linger(SocketSession socket) {
    lingering.add(socket);
    lingeringBytes += socket.stalledBytes();
    while (lingeringBytes > quota.limit() / 4) {
      lingering.iterator().next().abort();
    }
  }

  void stopLingering(SocketSession socket) {
    if (lingering.remove(socket)) {
      lingeringBytes -= socket.stalledBytes();
    }
  }

  private List<Holder> furthestBehindFirst(long limit) {
    List<Holder> holders = groups.stream().<Holder>flatMap(Collection::stream).toList();
    // Whoever holds far less than an equal share is not the cause, and would free nothing.
    long harmless = limit / 8 / Math.max(1, holders.size());
    long heldForModules =
        holders.stream()
            .filter(each -> each.identity().trusted())
            .mapToLong(Holder::heldBytes)
            .sum();
    // Pages are many, so together they could otherwise push out a module that is keeping up.
    boolean modulesLast = heldForModules <= limit * 5 / 8;
    // One large message must not cost a page its connection while another address hoards small
    // ones.
    Map<String, Long> byAddress = new HashMap<>();
    holders.forEach(each -> byAddress.merge(addressOf(each), each.heldBytes(), Long::sum));
    return holders.stream()
        .filter(each -> each.heldBytes() > harmless && !each.isInProcess())
        .sorted(
            Comparator.comparing((Holder each) -> modulesLast && each.identity().trusted())
                .thenComparing(each -> byAddress.getOrDefault(addressOf(each), 0L) <= limit / 8)
                .thenComparingLong(each -> -each.heldBytes()))
        .toList();
  }

  private static String addressOf(Holder holder) {
    return Objects.requireNonNullElse(holder.identity().ip(), holder.identity().connection());
  }
}
