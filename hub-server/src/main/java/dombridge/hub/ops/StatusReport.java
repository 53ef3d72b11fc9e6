package dombridge.hub.ops;

import dombridge.hub.connection.Connection;
import dombridge.hub.routing.Member;
import dombridge.hub.web.RouteContext;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes {@code /status}, on the loop. Its size is bounded, and it holds no data or session. */
final class StatusReport {
  private static final int MAX_LISTED = 200;
  private static final int MAX_NAME_LENGTH = 100;

  record Client(
      String id,
      @Nullable String name,
      boolean trusted,
      boolean live,
      int holding,
      long backlogBytes) {}

  /** Everyone who listens to one pattern in one way: modules by name, pages by number. */
  record Audience(String pattern, String type, List<String> modules, int pages) {}

  private final RouteContext hub;
  private final Activity activity;
  private final Supplier<Map<String, ?>> httpState;
  private final long started = System.nanoTime();

  StatusReport(RouteContext hub, Activity activity, Supplier<Map<String, ?>> httpState) {
    this.hub = hub;
    this.activity = activity;
    this.httpState = httpState;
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
    report.put("connections", Census.take(hub));
    report.put("events", activity.counts());
    report.putAll(httpState.get());
    report.put("listeners", audiences(modulesFirst));
    report.put(
        "clients", modulesFirst.stream().limit(MAX_LISTED).map(StatusReport::describe).toList());
    return report;
  }

  private static List<Audience> audiences(List<Connection> connections) {
    Map<Member.Listening, List<Connection>> listeners = new LinkedHashMap<>();
    for (Connection connection : connections) {
      for (Member.Listening subscription : connection.member().subscriptions()) {
        if (listeners.size() < MAX_LISTED || listeners.containsKey(subscription)) {
          listeners.computeIfAbsent(subscription, unused -> new ArrayList<>()).add(connection);
        }
      }
    }
    return listeners.entrySet().stream()
        .map(entry -> audience(entry.getKey(), entry.getValue()))
        .sorted(Comparator.comparing(Audience::pattern))
        .toList();
  }

  private static Audience audience(Member.Listening subscription, List<Connection> listeners) {
    List<String> modules =
        listeners.stream()
            .filter(each -> each.identity().trusted())
            .map(each -> Objects.requireNonNullElse(nameOf(each), each.identity().connection()))
            .toList();
    return new Audience(
        subscription.pattern(), subscription.type(), modules, listeners.size() - modules.size());
  }

  private static Client describe(Connection connection) {
    return new Client(
        connection.identity().connection(),
        nameOf(connection),
        connection.identity().trusted(),
        connection.isLive(),
        connection.member().busyness(),
        connection.backlog());
  }

  private static @Nullable String nameOf(Connection connection) {
    String name = connection.name();
    if (name == null || name.isEmpty()) {
      return connection.isInProcess() && connection.identity().trusted() ? "in process" : null;
    }
    return name.substring(0, Math.min(name.length(), MAX_NAME_LENGTH));
  }
}
