package dombridge.hub.cluster;

import dombridge.hub.json.JsonObject;
import dombridge.hub.routing.Delivery;
import dombridge.hub.routing.Fact;
import dombridge.hub.routing.PreserveMode;
import dombridge.hub.routing.Recovery;
import dombridge.hub.routing.Router;
import dombridge.wire.Clock;
import dombridge.wire.JsonBuilder;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The other hubs: who is there, and keeping each of them told of this hub's facts. */
final class Peers {
  private static final Logger LOG = LoggerFactory.getLogger(Peers.class);
  // A hub that returns within this time finds its streams' counts where it left them.
  private static final int REMEMBER_MILLIS = 60 * 60 * 1000;

  final Rounds rounds;
  final Notes notes = new Notes(this::tellAll);
  final Function<Delivery, String> encoding = this::encode;

  /** Completes when every hub that was there at the start has told this one all it knows. */
  final CompletableFuture<Void> acquainted = new CompletableFuture<>();

  private final Clock clock;
  private final String self;
  private final BiConsumer<String, byte[]> wire;
  private final Runnable reloadStore;
  private final Map<String, Peer> byId = new HashMap<>();
  private final Map<Fact, Integer> ownFacts = new LinkedHashMap<>();
  private List<Peer> present = List.of();
  private @Nullable Router router;
  private long connectedAt;
  private boolean gapPending;
  private volatile boolean cutOff;

  Peers(Clock clock, String self, BiConsumer<String, byte[]> wire, Runnable reloadStore) {
    this.clock = clock;
    this.self = self;
    this.wire = wire;
    this.reloadStore = reloadStore;
    this.rounds = new Rounds(clock, () -> cutOff ? List.of() : present);
  }

  void serve(Router served) {
    router = served;
  }

  Router router() {
    return Objects.requireNonNull(router);
  }

  long now() {
    return clock.now();
  }

  boolean isCutOff() {
    return cutOff;
  }

  void publish(Fact fact, boolean holds) {
    Integer count =
        ownFacts.merge(fact, holds ? 1 : -1, (sum, one) -> sum + one == 0 ? null : sum + one);
    if (count == null || (holds && count == 1)) {
      tellAll(Lines.fact(fact, holds));
    }
  }

  void receive(JsonObject header, List<JsonObject> lines) {
    meet(Lines.text(header, "from")).receive(header, lines);
  }

  /** Takes the roster's word: meets the hubs on it, and drops the silent ones that are not. */
  void reconcile(List<String> listed) {
    listed.stream().filter(id -> !byId.containsKey(id)).forEach(this::meet);
    for (Peer peer : present) {
      // Right after NATS has come back, the others may not have written their keys yet.
      if (!listed.contains(peer.id)
          && now() - Math.max(peer.lastHeard, connectedAt) > Roster.LIFETIME_MILLIS) {
        LOG.warn("Another hub has stopped answering, so its connections and claims are dropped.");
        peer.reportUnconfirmed();
        dismiss(peer);
      }
    }
    byId.values().removeIf(peer -> !peer.isPresent() && now() - peer.lastHeard > REMEMBER_MILLIS);
    checkAcquainted();
  }

  void tick() {
    if (!cutOff) {
      present.forEach(Peer::tick);
    }
  }

  void setConnected(boolean connected) {
    if (connected != cutOff) {
      return;
    }
    cutOff = !connected;
    if (connected) {
      LOG.info("NATS is back.");
      connectedAt = now();
      tick();
      reloadStore.run();
      new Recovery(router()).releaseWaiting();
    } else {
      LOG.warn("NATS is out of reach. This hub goes on alone, and keeps trying.");
      present.forEach(Peer::abandonRequests);
      rounds.check();
    }
  }

  void sayGoodbye() {
    tellAll(JsonBuilder.frame("bye").end());
    present.forEach(peer -> peer.channel.flush());
  }

  void dismiss(Peer peer) {
    present = present.stream().filter(each -> each != peer).toList();
    peer.dismiss();
    rounds.check();
  }

  void sendSnapshot(Channel channel) {
    notes.repeatLasting(channel);
    Snapshot.send(ownFacts.keySet(), router().preserves().all(), channel);
  }

  void adopt(Snapshot snapshot) {
    // Later on, the other modes' events may have been given to a listener here already.
    snapshot.preserved.stream()
        .filter(preserved -> !acquainted.isDone() || preserved.mode() == PreserveMode.LAST)
        .forEach(router().preserves()::adopt);
    checkAcquainted();
  }

  void recoverFrom(Channel.Loss loss) {
    reloadStore.run();
    if (loss == Channel.Loss.EVENTS && !gapPending) {
      gapPending = true;
      LOG.warn("Events from another hub were lost; clients are told of a gap.");
      new Recovery(router()).reportGap();
      clock.soon(() -> gapPending = false);
    }
  }

  // What this hub sent to a third must reach NATS before the answer that vouches for it.
  void answerRound(Peer asker, long round) {
    present.stream().filter(peer -> peer != asker).forEach(peer -> peer.channel.flush());
    asker.channel.send(JsonBuilder.frame("answer").number("n", round).end());
  }

  private Peer meet(String id) {
    Peer peer =
        byId.computeIfAbsent(
            id, unused -> new Peer(id, new Channel(clock, self, bytes -> send(id, bytes)), this));
    if (!peer.isPresent()) {
      present = Stream.concat(present.stream(), Stream.of(peer)).toList();
      rounds.excuse(peer);
      peer.admit();
    }
    return peer;
  }

  // The NATS client would keep some of it for later, when it would be taken for news.
  private void send(String hubId, byte[] message) {
    if (!cutOff) {
      wire.accept(hubId, message);
    }
  }

  private void tellAll(String line) {
    rounds.noteNews();
    present.forEach(peer -> peer.channel.send(line));
  }

  private void checkAcquainted() {
    if (present.stream().noneMatch(Peer::awaitsSnapshot)) {
      acquainted.complete(null);
    }
  }

  private String encode(Delivery delivery) {
    return Lines.event(delivery, now());
  }
}
