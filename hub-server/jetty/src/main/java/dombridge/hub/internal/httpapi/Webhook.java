package dombridge.hub.internal.httpapi;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dombridge.hub.internal.routing.Delivery;
import dombridge.hub.internal.routing.Identity;
import dombridge.hub.internal.routing.Receiver;
import dombridge.hub.internal.util.RandomTokens;
import dombridge.wire.Names;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import org.eclipse.jetty.http.HttpStatus;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Posts events to one URL, one at a time and in order. */
final class Webhook implements Receiver {
  /** A webhook as {@code /status} shows it. */
  record Status(
      String id,
      String mask,
      String url,
      String state,
      @Nullable String problem,
      long delivered,
      int waiting,
      long dropped) {}

  private static final Logger LOG = LoggerFactory.getLogger(Webhook.class);
  // About an hour in all, after which one event that is always refused stops holding up the rest.
  private static final int MAX_ATTEMPTS = 60;
  private static final int MAX_DOUBLINGS = 7;
  // Standard Webhooks asks senders to slow down on these.
  private static final Set<Integer> OVERLOADED = Set.of(429, 502, 504);
  private static final int OVERLOAD_DOUBLINGS = 2;
  private static final int LONGEST_RETRY_AFTER_MILLIS = 60 * 60 * 1000;

  private final Webhooks webhooks;
  private final String id;
  private final Identity identity;
  private final Mask mask;
  private final RemoteUrl target;
  private final EventBuffer backlog;
  private WebhookSigner signer;
  private byte @Nullable [] current;
  private String deliveryId = "";
  private int failures;
  private long delivered;
  private long abandoned;
  private @Nullable String problem;
  private boolean gone;
  private boolean pausing;
  private Runnable cancel = () -> {};

  Webhook(
      Webhooks webhooks,
      String id,
      Mask mask,
      RemoteUrl target,
      WebhookSigner signer,
      EventBuffer backlog) {
    this.webhooks = webhooks;
    this.id = id;
    this.identity = new Identity("webhook-" + id, null, true, null);
    this.mask = mask;
    this.target = target;
    this.signer = signer;
    this.backlog = backlog;
  }

  @Override
  public Identity identity() {
    return identity;
  }

  @Override
  public boolean canReply() {
    return false;
  }

  @Override
  public void deliver(Delivery delivery) {
    if (!delivery.event().name().startsWith(Names.CLIENT_PREFIX)) {
      backlog.add(delivery.encoded(EventStream.ENCODING).bytes);
      if (current == null) {
        takeNext();
      }
    }
  }

  /** Takes a new key, if there is one, and cuts any pause short. */
  void renew(@Nullable WebhookSigner newSigner) {
    signer = requireNonNullElse(newSigner, signer);
    if (pausing) {
      cancel.run();
      attempt();
    }
  }

  void stop() {
    if (current != null) {
      LOG.warn("The webhook at {} ends with {} events unconfirmed.", target, backlog.size() + 1);
    }
    cancel.run();
    backlog.close();
  }

  Status status() {
    return new Status(
        id,
        mask.text(),
        target.forStatus(),
        gone ? "gone" : problem == null ? "ok" : "failing",
        problem,
        delivered,
        backlog.size() + (current == null ? 0 : 1),
        backlog.dropped() + abandoned);
  }

  private void takeNext() {
    current = backlog.size() == 0 ? null : backlog.remove();
    if (current != null) {
      deliveryId = "msg_" + RandomTokens.unguessable();
      failures = 0;
      attempt();
    }
  }

  private void attempt() {
    byte[] body = requireNonNull(current);
    long now = Instant.now().getEpochSecond();
    Map<String, String> headers =
        Map.of(
            "webhook-id",
            deliveryId,
            "webhook-timestamp",
            Long.toString(now),
            "webhook-signature",
            signer.sign(deliveryId, now, body));
    pausing = false;
    cancel =
        webhooks.httpClient.post(
            target, headers, body, null, webhooks.timeouts.response(), this::settle);
  }

  private void settle(OutboundHttpClient.Outcome outcome) {
    gone = outcome.status() == HttpStatus.GONE_410;
    if (HttpStatus.isSuccess(outcome.status())) {
      if (problem != null) {
        LOG.info("The webhook at {} works again.", target);
      }
      problem = null;
      delivered++;
      takeNext();
      return;
    }
    if (!Objects.equals(problem, outcome.problem())) {
      LOG.warn("The webhook at {} is failing ({}); see /status.", target, outcome.problem());
    }
    problem = outcome.problem();
    if (gone) {
      pausing = true;
    } else if (++failures < MAX_ATTEMPTS) {
      pausing = true;
      cancel =
          webhooks.loop.schedule(pauseAfter(webhooks.timeouts, failures, outcome), this::attempt);
    } else {
      abandoned++;
      LOG.warn(
          "An event for the webhook at {} is dropped after {} attempts.", target, MAX_ATTEMPTS);
      takeNext();
    }
  }

  static int pauseAfter(Timeouts timeouts, int failures, OutboundHttpClient.Outcome outcome) {
    int steps = failures + (OVERLOADED.contains(outcome.status()) ? OVERLOAD_DOUBLINGS : 0);
    int backOff = timeouts.retryAfter(steps, MAX_DOUBLINGS);
    // The jitter keeps a recovering receiver from meeting all its senders at once.
    int jittered = backOff + ThreadLocalRandom.current().nextInt(backOff / 4 + 1);
    return (int)
        Math.max(jittered, Math.min(outcome.retryAfterMillis(), LONGEST_RETRY_AFTER_MILLIS));
  }
}
