package dombridge.hub.internal.httpapi;

import dombridge.hub.internal.routing.RefusalException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.eclipse.jetty.http.HttpStatus;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A link that this hub opened. It long-polls for the other hub's events and posts this hub's, so
 * only the other hub needs to be reachable.
 */
final class Link {
  /** The route under {@code /link/} that takes a {@link LinkBatch}. No Base64 looks like it. */
  static final String EXCHANGE = "~exchange";

  private static final Logger LOG = LoggerFactory.getLogger(Link.class);
  private static final int MAX_DOUBLINGS = 3;

  private final Links links;
  private final String id;
  private final RemoteUrl target;
  private final Direction inward = new Direction(LinkBatch.Mode.EVENTS);
  private final Direction outward = new Direction(LinkBatch.Mode.ACK);
  private final List<Runnable> awaitingAttempt = new ArrayList<>();
  private @Nullable LinkedHub linkedHub;
  private @Nullable String problem = "it has not answered";
  private int maxBatchBytes = LinkedHub.BATCH_BYTES;
  private boolean warned;

  Link(Links links, String id, RemoteUrl target) {
    this.links = links;
    this.id = id;
    this.target = target;
  }

  /** Calls the other hub now, and runs the task when that has worked or failed. */
  void connect(Runnable afterAttempt) {
    awaitingAttempt.add(afterAttempt);
    outward.cancel.run();
    outward.call();
  }

  /** Sends what waits, unless a call or the pause after a failed one is under way. */
  void send() {
    if (!outward.busy && linkedHub != null && linkedHub.backlog.size() > 0) {
      outward.call();
    }
  }

  void stop() {
    inward.cancel.run();
    outward.cancel.run();
    if (linkedHub != null) {
      // If this is lost, the other hub finds out from the silence.
      post(LinkBatch.Mode.GOODBYE, outcome -> {});
      links.linkedHubs.release(linkedHub, this);
    }
  }

  Links.Status status() {
    return new Links.Status(
        id,
        target.forStatus(),
        problem == null ? "ok" : "failing",
        problem,
        linkedHub == null ? 0 : linkedHub.backlog.size(),
        linkedHub == null ? 0 : linkedHub.backlog.dropped());
  }

  private Runnable post(LinkBatch.Mode mode, Consumer<OutboundHttpClient.Outcome> onOutcome) {
    String from = links.linkedHubs.ownId;
    boolean polling = mode == LinkBatch.Mode.EVENTS;
    return links.httpClient.post(
        RemoteUrl.of(target.forStatus() + "link/" + EXCHANGE),
        Map.of("Authorization", links.hub.secret().asAuthorization()),
        linkedHub == null
            ? LinkBatch.write(new LinkBatch.Header(from, null, id, mode, null, null), List.of())
            : linkedHub.write(from, id, mode, polling ? 0 : maxBatchBytes),
        LinkBatch.VERSION_HEADER,
        links.timeouts.response() + (polling ? links.timeouts.heartbeat() : 0),
        onOutcome);
  }

  /** Processes an answer, and returns what was wrong with it, if anything. */
  private @Nullable String take(OutboundHttpClient.Outcome outcome) {
    if (outcome.status() == HttpStatus.UNAUTHORIZED_401) {
      return "it has another secret";
    } else if (outcome.status() == HttpStatus.LOOP_DETECTED_508) {
      return "that is this hub itself";
    } else if (outcome.problem() != null) {
      return outcome.problem();
    }
    try {
      LinkBatch batch = LinkBatch.parse(outcome.body());
      linkedHub = links.linkedHubs.reached(batch.header().from(), this, linkedHub);
      links.linkedHubs.receive(linkedHub, batch);
      return null;
    } catch (RefusalException unreadable) {
      return "what answers there is not a hub";
    }
  }

  /** Sends less after a 413, and tells whether there was any way to. */
  private boolean shrinkBatch() {
    if (linkedHub == null || linkedHub.backlog.size() == 0) {
      return false;
    }
    int oldest = linkedHub.backlog.events().iterator().next().length;
    if (oldest < maxBatchBytes) {
      maxBatchBytes /= 2;
    } else {
      linkedHub.backlog.dropOldest();
      LOG.warn(
          "The link to {} drops an event of {} bytes, which is refused as too large; raise the limit of the proxy there.",
          target,
          oldest);
    }
    return true;
  }

  private final class Direction {
    private final LinkBatch.Mode mode;
    private int failures;
    boolean busy;
    Runnable cancel = () -> {};

    Direction(LinkBatch.Mode mode) {
      this.mode = mode;
    }

    void call() {
      busy = true;
      cancel = post(mode, this::settle);
    }

    private void settle(OutboundHttpClient.Outcome outcome) {
      if (outcome.status() == HttpStatus.PAYLOAD_TOO_LARGE_413
          && this == outward
          && shrinkBatch()) {
        call();
        return;
      }
      problem = take(outcome);
      if (problem == null) {
        if (warned) {
          LOG.info("The link to {} is up.", target);
        }
        failures = 0;
        busy = false;
        if (!inward.busy) {
          inward.call();
        }
        send();
      } else {
        if (!warned) {
          LOG.warn("The link to {} is down ({}); trying on.", target, problem);
        }
        int pause = links.timeouts.retryAfter(++failures, MAX_DOUBLINGS);
        cancel = links.hub.loop().schedule(pause, this::call);
      }
      warned = problem != null;
      awaitingAttempt.forEach(Runnable::run);
      awaitingAttempt.clear();
    }
  }
}
