package dombridge.hub.internal.httpapi;

import dombridge.hub.internal.jetty.exchange.JettyExchange;
import dombridge.hub.internal.service.TaskService;
import dombridge.hub.internal.transport.TransportContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The links that this hub has been asked to open. */
final class Links {
  /** A link as {@code /status} shows it. One that another hub opened has no id or URL here. */
  record Status(
      @Nullable String id,
      @Nullable String url,
      String state,
      @Nullable String problem,
      int waiting,
      long dropped) {}

  private static final int FIRST_ATTEMPT_MILLIS = 3000;

  final TransportContext hub;
  final OutboundHttpClient httpClient;
  final LinkedHubs linkedHubs;
  final Timeouts timeouts;

  private final Map<String, Link> byId = new LinkedHashMap<>();

  Links(
      TransportContext hub,
      OutboundHttpClient httpClient,
      LinkedHubs linkedHubs,
      Timeouts timeouts) {
    this.hub = hub;
    this.httpClient = httpClient;
    this.linkedHubs = linkedHubs;
    this.timeouts = timeouts;
  }

  /** Links, and answers once events cross or it is plain that they do not yet. */
  void add(RemoteUrl target, JettyExchange exchange) {
    String id = hub.secret().sign("link", target.uri().toString());
    Link link = byId.computeIfAbsent(id, unused -> new Link(this, id, target));
    Runnable answer =
        () -> {
          String problem = link.status().problem();
          String warning = problem == null ? null : "Not linked yet (" + problem + "); trying on.";
          exchange.succeed(TaskService.ok(id).text("warning", warning).end());
        };
    Runnable cancel = hub.loop().schedule(FIRST_ATTEMPT_MILLIS, answer);
    link.connect(
        () -> {
          cancel.run();
          hub.router().cluster().afterSync(answer);
        });
  }

  boolean remove(String id) {
    Link link = byId.remove(id);
    if (link != null) {
      link.stop();
    }
    return link != null;
  }

  List<Status> status() {
    return Stream.concat(
            byId.values().stream().map(Link::status),
            linkedHubs.all().stream()
                .filter(linkedHub -> !linkedHub.incoming.isEmpty())
                .map(linkedHub -> linkedHub.backlog)
                .map(each -> new Status(null, null, "incoming", null, each.size(), each.dropped())))
        .toList();
  }

  void close() {
    List.copyOf(byId.keySet()).forEach(this::remove);
    linkedHubs.close();
  }
}
