package dombridge.hub.ops;

import dombridge.events.NamePattern;
import dombridge.hub.routing.Envelope;
import dombridge.hub.routing.Failure;
import dombridge.hub.routing.Identity;
import dombridge.hub.routing.Member;
import dombridge.hub.web.AssetRoute;
import dombridge.hub.web.RouteContext;
import dombridge.wire.Codes;
import dombridge.wire.Names;
import dombridge.wire.Protocol;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;

/** The hub's side of {@code /inspect}: the page's files, and what a monitor cannot see. */
final class Inspector {
  private static final String RESOURCES = "/dombridge/hub/ops/inspector/";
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
      List<Incidents.Incident> failures,
      List<Incidents.Incident> unheard,
      List<Incidents.Incident> refusedOrigins) {}

  private final Incidents refusedOrigins = new Incidents();
  private final RouteContext hub;
  private final Activity activity;
  private final StatusReport status;
  private final boolean hasSite;

  Inspector(RouteContext hub, Activity activity, StatusReport status, boolean hasSite) {
    this.hub = hub;
    this.activity = activity;
    this.status = status;
    this.hasSite = hasSite;
  }

  static Handler newFiles() {
    Map<String, String> resources = new HashMap<>();
    resources.put("/inspect", RESOURCES + "index.html");
    FILES.forEach(file -> resources.put("/inspect/" + file, RESOURCES + file));
    return new AssetRoute(
        resources,
        HttpFields.build()
            .put("Content-Security-Policy", POLICY)
            .put("Cross-Origin-Opener-Policy", "same-origin")
            .put("Referrer-Policy", "no-referrer"));
  }

  /** Remembers the origin of an upgrade that is about to be refused. Any thread may call this. */
  void noteIfRefused(Request upgrade) {
    if (!hub.origins().admit(upgrade)) {
      refusedOrigins.add(upgrade.getHeaders().get(HttpHeader.ORIGIN), Codes.FORBIDDEN, "", "");
    }
  }

  /** Reads the state, with a verdict on each of these element types. It runs on the loop. */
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
        activity.failures.newestFirst(),
        activity.unheardNames.newestFirst(),
        refusedOrigins.newestFirst());
  }

  private List<String> domPatterns() {
    return hub.router().members().stream()
        .filter(member -> member.identity().trusted())
        .flatMap(member -> member.subscriptions().stream())
        .filter(each -> !each.type().equals(Protocol.MONITOR))
        .map(Member.Listening::pattern)
        .filter(pattern -> pattern.startsWith(Names.DOM_PREFIX))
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
