package dombridge.hub.http;

import java.net.http.HttpRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.jetty.http.HttpStatus;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Dials another hub. One call after another waits there for its events, and a second lane takes
 * this hub's events to it; so only one of the two needs to be reachable.
 */
final class Link {
  /** The route under {@code /link/} that takes a {@link Batch}. No Base64 looks like it. */
  static final String EXCHANGE = "~exchange";

  private static final Logger LOG = LoggerFactory.getLogger(Link.class);
  private static final int MAX_DOUBLINGS = 3;

  private final Links links;
  private final String id;
  private final Target target;
  private final Lane inward = new Lane(Batch.Wish.EVENTS);
  private final Lane outward = new Lane(Batch.Wish.ACK);
  private final List<Runnable> awaitingAttempt = new ArrayList<>();
  private @Nullable LinkPeer peer;
  private @Nullable String problem = "it has not answered";
  private boolean warned;

  Link(Links links, String id, Target target) {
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
    if (!outward.busy && peer != null && peer.backlog.size() > 0) {
      outward.call();
    }
  }

  void stop() {
    inward.cancel.run();
    outward.cancel.run();
    if (peer != null) {
      // If this is lost, the other hub finds out from the silence.
      post(Batch.Wish.GOODBYE, outcome -> {});
      links.peers.release(peer, this);
    }
  }

  Links.Status status() {
    return new Links.Status(
        id,
        target.forStatus(),
        problem == null ? "ok" : "failing",
        problem,
        peer == null ? 0 : peer.backlog.size(),
        peer == null ? 0 : peer.backlog.dropped());
  }

  private Runnable post(Batch.Wish wish, Consumer<Courier.Outcome> onOutcome) {
    String from = links.peers.ownId;
    boolean polling = wish == Batch.Wish.EVENTS;
    return links.courier.post(
        HttpRequest.newBuilder(target.uri().resolve("link/" + EXCHANGE))
            .header("Authorization", links.hub.secret().asAuthorization()),
        peer == null
            ? Batch.write(new Batch.Header(from, null, id, wish, null, null), List.of())
            : peer.write(from, id, wish, !polling),
        Batch.MARK,
        links.pace.patience() + (polling ? links.pace.heartbeat() : 0),
        onOutcome);
  }

  /** Takes in an answer, and returns what was wrong with it, if anything. */
  private @Nullable String take(Courier.Outcome outcome) {
    if (outcome.status() == HttpStatus.UNAUTHORIZED_401) {
      return "it has another secret";
    } else if (outcome.status() == HttpStatus.LOOP_DETECTED_508) {
      return "that is this hub itself";
    } else if (outcome.problem() != null) {
      return outcome.problem();
    }
    try {
      Batch batch = Batch.parse(outcome.body());
      peer = links.peers.reached(batch.header().from(), this, peer);
      links.peers.receive(peer, batch);
      return null;
    } catch (Refusal unreadable) {
      return "what answers there is not a hub";
    }
  }

  private final class Lane {
    private final Batch.Wish wish;
    private int failures;
    boolean busy;
    Runnable cancel = () -> {};

    Lane(Batch.Wish wish) {
      this.wish = wish;
    }

    void call() {
      busy = true;
      cancel = post(wish, this::settle);
    }

    private void settle(Courier.Outcome outcome) {
      problem = take(outcome);
      if (problem == null) {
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
        int pause = links.pace.retryAfter(++failures, MAX_DOUBLINGS);
        cancel = links.hub.loop().schedule(pause, this::call);
      }
      warned = problem != null;
      awaitingAttempt.forEach(Runnable::run);
      awaitingAttempt.clear();
    }
  }
}
