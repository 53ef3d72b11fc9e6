package dombridge.hub.internal.monitoring;

import dombridge.events.NamePattern;
import dombridge.hub.internal.diagnostics.Problem;
import dombridge.hub.internal.routing.Envelope;
import dombridge.hub.internal.routing.Failure;
import dombridge.hub.internal.routing.Identity;
import dombridge.hub.internal.routing.Member;
import dombridge.hub.internal.transport.TransportContext;
import dombridge.hub.internal.transport.http.AssetRoute;
import dombridge.hub.internal.transport.http.Route;
import dombridge.wire.Names;
import dombridge.wire.Protocol;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The hub's side of {@code /inspect}: the page's files, and what a monitor cannot see. */
final class Inspector {
  private static final String RESOURCES = "dombridge/hub/internal/monitoring/inspector/";
  private static final List<String> FILES =
      List.of(
          "style.css", "main.js", "dom.js", "diagnosis.js", "overview.js", "feed.js", "sender.js");
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:;"
          + " base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
  private static final int MAX_CHECKED_TYPES = 100;
  private static final Identity ANY_PAGE = new Identity("page", null, false, null);

  /** The kinds of DOM event that pages send for an element type, and those the hub would refuse. */
  record ElementType(String type, List<String> sent, List<String> refused) {}

  record State(
      Map<String, Object> hub,
      boolean hasSite,
      List<String> domPatterns,
      List<ElementType> elementTypes,
      List<String> warnings,
      List<RecentFailures.Entry> failures,
      List<RecentFailures.Entry> unheard,
      List<RecentFailures.Entry> refusedOrigins) {}

  final RecentFailures refusedOrigins = new RecentFailures();
  private final TransportContext hub;
  private final TrafficCounters counters;
  private final StatusReport status;
  private final boolean hasSite;

  Inspector(TransportContext hub, TrafficCounters counters, StatusReport status, boolean hasSite) {
    this.hub = hub;
    this.counters = counters;
    this.status = status;
    this.hasSite = hasSite;
  }

  static Route newFiles() {
    Map<String, String> resources = new HashMap<>();
    resources.put("/inspect", RESOURCES + "index.html");
    FILES.forEach(file -> resources.put("/inspect/" + file, RESOURCES + file));
    return new AssetRoute(
        resources,
        Map.of(
            "Content-Security-Policy",
            POLICY,
            "Cross-Origin-Opener-Policy",
            "same-origin",
            "Referrer-Policy",
            "no-referrer"));
  }

  /**
   * Reads the state, and says what pages send for each of these element types. Runs on the loop.
   */
  State read(List<String> types) {
    List<String> wanted = domPatterns();
    List<NamePattern> patterns = wanted.stream().map(NamePattern::ofEvent).toList();
    List<String> kinds =
        Stream.concat(Stream.of("do"), wanted.stream().map(pattern -> pattern.split(":", -1)[1]))
            .filter(NamePattern::isExact)
            .distinct()
            .toList();
    return new State(
        status.read(),
        hasSite,
        wanted,
        types.stream().limit(MAX_CHECKED_TYPES).map(type -> check(type, kinds, patterns)).toList(),
        hub.problems().warnings().stream().map(Problem::message).toList(),
        counters.failures.newestFirst(),
        counters.unheardNames.newestFirst(),
        refusedOrigins.newestFirst());
  }

  private List<String> domPatterns() {
    Stream<String> ofModules =
        hub.router().members().stream()
            .filter(member -> member.identity().trusted())
            .flatMap(member -> member.subscriptions().stream())
            .filter(each -> !each.type().equals(Protocol.MONITOR))
            .map(Member.Listening::pattern);
    Stream<String> ofViews =
        hub.router().views().all().stream().flatMap(view -> view.listens().stream());
    return Stream.concat(ofModules, ofViews)
        .filter(
            pattern ->
                pattern.startsWith(Names.DOM_PREFIX) && !pattern.startsWith(Names.UPLOAD_PREFIX))
        .distinct()
        .toList();
  }

  private ElementType check(String type, List<String> kinds, List<NamePattern> patterns) {
    List<String> sent = new ArrayList<>();
    List<String> refused = new ArrayList<>();
    for (String kind : kinds) {
      String name = Names.DOM_PREFIX + kind + ':' + type;
      if (patterns.stream().anyMatch(pattern -> pattern.matches(name))) {
        Failure refusal = hub.router().access().refusal(new Envelope(name, null, ANY_PAGE, null));
        (refusal == null ? sent : refused).add(kind);
      }
    }
    return new ElementType(type, sent, refused);
  }
}
