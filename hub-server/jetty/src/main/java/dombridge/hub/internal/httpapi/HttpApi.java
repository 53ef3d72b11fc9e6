package dombridge.hub.internal.httpapi;

import dombridge.hub.internal.jetty.exchange.JettyExchange;
import dombridge.hub.internal.routing.RefusalException;
import dombridge.hub.internal.transport.TransportContext;
import dombridge.hub.internal.util.MemoryBudget;
import java.util.LinkedHashMap;
import java.util.Map;
import org.eclipse.jetty.server.Request;
import org.jspecify.annotations.Nullable;

/** The HTTP API of one hub: its routes, and what outlives a request to them. */
public final class HttpApi {
  private final TransportContext hub;
  final AccessFilter accessFilter;

  final EventStreams streams;
  final Webhooks webhooks;
  final Links links;
  private final HttpApiHandler routes;

  public HttpApi(TransportContext hub) {
    this(hub, Timeouts.STANDARD);
  }

  HttpApi(TransportContext hub, Timeouts timeouts) {
    var httpClient = new OutboundHttpClient(hub.loop());
    var buffers =
        new EventBuffer.Pool(
            hub.memory().quota(MemoryBudget.Use.WEBHOOKS),
            hub.connections().limits().maxBacklog(true));
    this.hub = hub;
    this.accessFilter = new AccessFilter(hub);

    this.streams = new EventStreams(hub, timeouts);
    this.webhooks = new Webhooks(hub, httpClient, buffers, timeouts);
    this.links = new Links(hub, httpClient, new LinkedHubs(hub, buffers, timeouts), timeouts);
    this.routes = new HttpApiHandler(this, hub);
  }

  /** Tells whether the request is for one of these routes, which read their paths undecoded. */
  public static boolean claims(Request request) {
    return HttpApiHandler.claims(request);
  }

  /**
   * Registers a webhook, from any thread.
   *
   * @throws IllegalArgumentException if the mask, the URL or the secret is wrong
   */
  public void addWebhook(String mask, String url, @Nullable String secret) {
    try {
      var checkedMask = new Mask(mask);
      RemoteUrl target = RemoteUrl.of(url);
      WebhookSigner signer = secret == null ? null : WebhookSigner.of(secret);
      hub.loop().execute(() -> webhooks.add(checkedMask, target, signer));
    } catch (RefusalException refusal) {
      throw new IllegalArgumentException("A webhook is wrong. " + refusal.getMessage(), refusal);
    }
  }

  /** Takes the request and returns true, if it is for one of these routes. */
  public boolean handle(JettyExchange exchange) {
    return routes.handle(exchange);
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
