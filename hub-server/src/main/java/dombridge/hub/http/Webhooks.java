package dombridge.hub.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dombridge.hub.routing.Caller;
import dombridge.hub.routing.Member;
import dombridge.hub.runtime.Loop;
import dombridge.hub.web.RouteContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The registered webhooks. */
final class Webhooks {
  final Loop loop;
  final Courier courier;
  final Pace pace;

  private final RouteContext hub;
  private final Backlog.Pool backlogs;
  private final Map<String, Registered> byId = new LinkedHashMap<>();

  private record Registered(Webhook webhook, Member member) {}

  Webhooks(RouteContext hub, Courier courier, Backlog.Pool backlogs, Pace pace) {
    this.hub = hub;
    this.loop = hub.loop();
    this.courier = courier;
    this.backlogs = backlogs;
    this.pace = pace;
  }

  /** Registers a webhook, or has the same one try again now. Returns its id. */
  String add(Mask mask, Target target, @Nullable Signer signer) {
    String id = hub.secret().sign("webhook", mask.text() + "\n" + target.uri());
    Registered known = byId.get(id);
    if (known != null) {
      known.webhook.renew(signer);
      return id;
    }
    Signer key = signer != null ? signer : new Signer(hub.secret().reveal().getBytes(UTF_8));
    var webhook = new Webhook(this, id, mask, target, key, backlogs.open());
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
