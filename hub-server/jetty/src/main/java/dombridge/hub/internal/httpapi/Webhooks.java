package dombridge.hub.internal.httpapi;

import static java.nio.charset.StandardCharsets.UTF_8;

import dombridge.hub.internal.routing.Caller;
import dombridge.hub.internal.routing.Member;
import dombridge.hub.internal.transport.TransportContext;
import dombridge.hub.internal.util.Loop;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The registered webhooks. */
final class Webhooks {
  final Loop loop;
  final OutboundHttpClient httpClient;
  final Timeouts timeouts;

  private final TransportContext hub;
  private final EventBuffer.Pool buffers;
  private final Map<String, Registered> byId = new LinkedHashMap<>();

  private record Registered(Webhook webhook, Member member) {}

  Webhooks(
      TransportContext hub,
      OutboundHttpClient httpClient,
      EventBuffer.Pool buffers,
      Timeouts timeouts) {
    this.hub = hub;
    this.loop = hub.loop();
    this.httpClient = httpClient;
    this.buffers = buffers;
    this.timeouts = timeouts;
  }

  /** Registers a webhook, or has the same one try again now. Returns its id. */
  String add(Mask mask, RemoteUrl target, @Nullable WebhookSigner signer) {
    String id = hub.secret().sign("webhook", mask.text() + "\n" + target.uri());
    Registered known = byId.get(id);
    if (known != null) {
      known.webhook.renew(signer);
      return id;
    }
    WebhookSigner key =
        signer != null ? signer : new WebhookSigner(hub.secret().reveal().getBytes(UTF_8));
    var webhook =
        new Webhook(this, id, mask, target, key, buffers.open("the webhook at " + target));
    Member member = hub.router().join(webhook);
    byId.put(id, new Registered(webhook, member));
    hub.router().subscribe(member, mask.subscription(), Caller.NOBODY);
    return id;
  }

  boolean remove(String id) {
    Registered known = byId.remove(id);
    if (known != null) {
      hub.router().leave(known.member);
      known.webhook.stop();
    }
    return known != null;
  }

  List<Webhook.Status> status() {
    return byId.values().stream().map(each -> each.webhook.status()).toList();
  }

  void close() {
    List.copyOf(byId.keySet()).forEach(this::remove);
  }
}
