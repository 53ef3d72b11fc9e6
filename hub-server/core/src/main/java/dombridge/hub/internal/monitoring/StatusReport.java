package dombridge.hub.internal.monitoring;

import dombridge.hub.internal.connection.Connection;
import dombridge.hub.internal.routing.ClusterStatus;
import dombridge.hub.internal.routing.Member;
import dombridge.hub.internal.routing.ViewOwnerTable;
import dombridge.hub.internal.transport.TransportContext;
import dombridge.hub.internal.util.MemoryBudget;
import dombridge.hub.internal.util.Texts;
import dombridge.hub.internal.util.Version;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes {@code /status}, on the loop. Its size is bounded, and it holds no event's data and no
 * session.
 */
final class StatusReport {
  private static final int MAX_LISTED = 200;
  private static final int MAX_TABS = 10;
  private static final int MAX_NAME_LENGTH = 100;

  record ClientStatus(
      String id,
      @Nullable String name,
      boolean trusted,
      boolean live,
      boolean polling,
      int holding,
      long backlogBytes) {}

  /** Everyone who listens to one pattern in one way: modules by name, pages by number. */
  record Listeners(String pattern, String type, List<String> modules, int pages) {}

  /** The tabs of this hub that show one route, and the addresses and users of the first few. */
  record RouteViews(String route, int open, List<ViewStatus> tabs) {}

  record ViewStatus(String page, String path, @Nullable String user, String module) {}

  record Memory(long budgetBytes, long usedBytes, Map<String, PoolStatus> pools) {}

  record PoolStatus(long budgetBytes, long usedBytes) {}

  private final TransportContext hub;
  private final TrafficCounters counters;
  private final List<Supplier<Map<String, ?>>> moreKeys = new CopyOnWriteArrayList<>();
  private final long started = System.nanoTime();

  StatusReport(TransportContext hub, TrafficCounters counters) {
    this.hub = hub;
    this.counters = counters;
  }

  void add(Supplier<Map<String, ?>> keys) {
    moreKeys.add(keys);
  }

  Map<String, Object> read() {
    List<Connection> all = hub.connections().all();
    List<Connection> modulesFirst =
        Stream.concat(
                all.stream().filter(each -> each.identity().trusted()),
                all.stream().filter(each -> !each.identity().trusted()))
            .toList();
    Map<String, Object> report = new LinkedHashMap<>();
    report.put("status", Health.of(hub).toString());
    report.put("version", Version.NUMBER);
    report.put("uptimeSeconds", Duration.ofNanos(System.nanoTime() - started).toSeconds());
    report.put("connections", ConnectionCounts.take(hub));
    report.put("memory", describe(hub.memory()));
    report.put("events", counters.counts());
    ClusterStatus cluster = hub.router().cluster().status();
    if (cluster != null) {
      report.put("nats", cluster);
    }
    moreKeys.forEach(keys -> report.putAll(keys.get()));
    report.put("views", views());
    report.put("listeners", listeners(modulesFirst));
    report.put(
        "clients", modulesFirst.stream().limit(MAX_LISTED).map(StatusReport::describe).toList());
    return report;
  }

  private List<RouteViews> views() {
    Map<String, List<ViewOwnerTable.BoundView>> byShape = new TreeMap<>();
    hub.views().shapes().forEach(shape -> byShape.put(shape, new ArrayList<>()));
    for (ViewOwnerTable.BoundView view : hub.router().views().all()) {
      byShape.computeIfAbsent(view.shape(), unused -> new ArrayList<>()).add(view);
    }
    return byShape.entrySet().stream()
        .limit(MAX_LISTED)
        .map(
            route ->
                new RouteViews(
                    route.getKey(),
                    route.getValue().size(),
                    route.getValue().stream().limit(MAX_TABS).map(StatusReport::describe).toList()))
        .toList();
  }

  private static Memory describe(MemoryBudget memory) {
    Map<String, PoolStatus> pools = new LinkedHashMap<>();
    for (MemoryBudget.Pool pool : MemoryBudget.Pool.values()) {
      pools.put(
          pool.name().toLowerCase(Locale.ROOT),
          new PoolStatus(memory.bytes(pool), memory.used(pool)));
    }
    return new Memory(memory.bytes(), memory.used(), pools);
  }

  private static ViewStatus describe(ViewOwnerTable.BoundView view) {
    String path = Texts.truncate(view.path(), MAX_NAME_LENGTH);
    return new ViewStatus(view.page().connection(), path, view.page().user(), view.module());
  }

  private static List<Listeners> listeners(List<Connection> connections) {
    Map<Member.Listening, List<Connection>> listeners = new LinkedHashMap<>();
    for (Connection connection : connections) {
      for (Member.Listening subscription : connection.member().subscriptions()) {
        if (listeners.size() < MAX_LISTED || listeners.containsKey(subscription)) {
          listeners.computeIfAbsent(subscription, unused -> new ArrayList<>()).add(connection);
        }
      }
    }
    return listeners.entrySet().stream()
        .map(entry -> describe(entry.getKey(), entry.getValue()))
        .sorted(Comparator.comparing(Listeners::pattern))
        .toList();
  }

  private static Listeners describe(Member.Listening subscription, List<Connection> listeners) {
    List<String> modules =
        listeners.stream()
            .filter(each -> each.identity().trusted())
            .map(each -> Objects.requireNonNullElse(nameOf(each), each.identity().connection()))
            .toList();
    return new Listeners(
        subscription.pattern(), subscription.type(), modules, listeners.size() - modules.size());
  }

  private static ClientStatus describe(Connection connection) {
    return new ClientStatus(
        connection.identity().connection(),
        nameOf(connection),
        connection.identity().trusted(),
        connection.isLive(),
        connection.polls(),
        connection.member().pendingRequests(),
        connection.backlog());
  }

  private static @Nullable String nameOf(Connection connection) {
    String name = connection.name();
    if (name == null || name.isEmpty()) {
      return connection.isInProcess() && connection.identity().trusted() ? "in process" : null;
    }
    return Texts.truncate(name, MAX_NAME_LENGTH);
  }
}
