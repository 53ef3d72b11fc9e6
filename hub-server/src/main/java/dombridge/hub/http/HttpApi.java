package dombridge.hub.http;

import dombridge.hub.web.RouteContext;
import dombridge.wire.Names;
import java.util.LinkedHashMap;
import java.util.Map;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;

/** The HTTP API of one hub: its routes, and what outlives a request to them. */
public final class HttpApi {
  final RouteContext hub;
  final Gate gate;
  final Tasks tasks;
  final Streams streams;
  final Webhooks webhooks;
  final Links links;

  /** Makes the API, and has it answer {@code eventHub:task}. */
  public HttpApi(RouteContext hub) {
    this(hub, Pace.STANDARD);
  }

  HttpApi(RouteContext hub, Pace pace) {
    var courier = new Courier(hub.loop());
    var backlogs = new Backlog.Pool(hub.connections().limits().maxBacklog(true));
    this.hub = hub;
    this.gate = new Gate(hub);
    this.tasks = new Tasks(hub);
    this.streams = new Streams(hub, pace);
    this.webhooks = new Webhooks(hub, courier, backlogs, pace);
    this.links = new Links(hub, courier, new LinkPeers(hub, tasks, backlogs, pace), pace);
    hub.loop().execute(() -> hub.router().serve(Names.TASK, tasks));
  }

  /** Tells whether the request is for one of these routes, which read their paths undecoded. */
  public static boolean claims(Request request) {
    return HttpRoute.claims(request);
  }

  /**
   * Registers a webhook, from any thread.
   *
   * @throws IllegalArgumentException if the mask or the URL is wrong
   */
  public void addWebhook(String mask, String url) {
    try {
      var checkedMask = new Mask(mask);
      Target target = Target.of(url);
      hub.loop().execute(() -> webhooks.add(checkedMask, target, null));
    } catch (Refusal refusal) {
      throw new IllegalArgumentException("A webhook is wrong. " + refusal.getMessage(), refusal);
    }
  }

  /** Returns a handler for the routes. */
  public Handler newHandler() {
    return new HttpRoute(this);
  }

  /** Returns, on the loop, how streams, webhooks and links stand. */
  public Map<String, ?> status() {
    Map<String, Object> status = new LinkedHashMap<>();
    status.put("streams", streams.count());
    status.put("webhooks", webhooks.status());
    status.put("links", links.status());
    return status;
  }

  /** Ends every stream, webhook and link, on the loop. */
  public void close() {
    streams.close();
    webhooks.close();
    links.close();
  }
}
