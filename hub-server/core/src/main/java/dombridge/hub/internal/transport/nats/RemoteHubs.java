package dombridge.hub.internal.transport.nats;

import dombridge.hub.internal.json.JsonObject;
import dombridge.hub.internal.routing.ClusterRecovery;
import dombridge.hub.internal.routing.Delivery;
import dombridge.hub.internal.routing.PreserveMode;
import dombridge.hub.internal.routing.RouteEntry;
import dombridge.hub.internal.routing.Router;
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

/** The other hubs: which are present, and sending them this hub's route entries. */
final class RemoteHubs {
  private static final Logger LOG = LoggerFactory.getLogger(RemoteHubs.class);
  // A hub that returns within this time finds its streams' counts where it left them.
  private static final int REMEMBER_MILLIS = 60 * 60 * 1000;

  final SyncBarrier barrier;
  final ControlMessages controlMessages = new ControlMessages(this::tellAll);
  final Function<Delivery, String> encoding = this::encode;

  /** Completes when every hub that was there at the start has told this one all it knows. */
  final CompletableFuture<Void> initialSync = new CompletableFuture<>();

  private final Clock clock;
  private final String self;
  private final BiConsumer<String, byte[]> publisher;
  private final Runnable reloadStore;
  private final Map<String, RemoteHub> byId = new HashMap<>();
  private final Map<RouteEntry, Integer> ownEntries = new LinkedHashMap<>();
  private List<RemoteHub> present = List.of();
  private @Nullable Router router;
  private long connectedAt;
  private boolean gapPending;
  private volatile boolean cutOff;

  RemoteHubs(Clock clock, String self, BiConsumer<String, byte[]> publisher, Runnable reloadStore) {
    this.clock = clock;
    this.self = self;
    this.publisher = publisher;
    this.reloadStore = reloadStore;
    this.barrier = new SyncBarrier(clock, () -> cutOff ? List.of() : present);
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

  int count() {
    return present.size();
  }

  void publish(RouteEntry entry, boolean holds) {
    Integer count =
        ownEntries.merge(entry, holds ? 1 : -1, (sum, one) -> sum + one == 0 ? null : sum + one);
    if (count == null || (holds && count == 1)) {
      tellAll(ClusterCodec.entry(entry, holds));
    }
  }

  void receive(JsonObject header, List<JsonObject> lines) {
    findOrAdd(ClusterCodec.text(header, "from")).receive(header, lines);
  }

  /** Applies the membership list: adds the hubs on it, and drops silent ones that are not. */
  void reconcile(List<String> listed) {
    listed.stream().filter(id -> !byId.containsKey(id)).forEach(this::findOrAdd);
    for (RemoteHub remote : present) {
      // Right after NATS has come back, the others may not have written their keys yet.
      if (!cutOff
          && !listed.contains(remote.id)
          && now() - Math.max(remote.lastHeard, connectedAt) > Membership.LIFETIME_MILLIS) {
        LOG.warn("Another hub has stopped answering, so its connections and claims are dropped.");
        remote.reportUnconfirmed();
        remove(remote);
      }
    }
    byId.values()
        .removeIf(remote -> !remote.isPresent() && now() - remote.lastHeard > REMEMBER_MILLIS);
    checkInitialSync();
  }

  void tick() {
    if (!cutOff) {
      present.forEach(RemoteHub::tick);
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
      new ClusterRecovery(router()).releaseWaiting();
    } else {
      LOG.warn("NATS is out of reach. This hub goes on alone, and keeps trying.");
      present.forEach(RemoteHub::abandonRequests);
      barrier.check();
    }
  }

  void sayGoodbye() {
    tellAll(JsonBuilder.frame("bye").end());
    present.forEach(remote -> remote.channel.flush());
  }

  void remove(RemoteHub remote) {
    present = present.stream().filter(each -> each != remote).toList();
    remote.remove();
    barrier.check();
  }

  void sendSnapshot(SequencedChannel channel) {
    controlMessages.repeatLasting(channel);
    Snapshot.send(ownEntries.keySet(), router().preserves().all(), channel);
  }

  void adopt(Snapshot snapshot) {
    // Later on, the other modes' events may have been given to a listener here already.
    snapshot.preserved.stream()
        .filter(preserved -> !initialSync.isDone() || preserved.mode() == PreserveMode.LAST)
        .forEach(router().preserves()::adopt);
    checkInitialSync();
  }

  void recoverFrom(SequencedChannel.Loss loss) {
    reloadStore.run();
    if (loss == SequencedChannel.Loss.EVENTS && !gapPending) {
      gapPending = true;
      LOG.warn("Events from another hub were lost; clients are told of a gap.");
      new ClusterRecovery(router()).reportGap();
      clock.soon(() -> gapPending = false);
    }
  }

  // Events forwarded to a third hub must reach NATS before the answer that says they were sent.
  void answerRound(RemoteHub asker, long round) {
    present.stream().filter(remote -> remote != asker).forEach(remote -> remote.channel.flush());
    asker.channel.send(JsonBuilder.frame("answer").number("n", round).end());
  }

  private RemoteHub findOrAdd(String id) {
    RemoteHub remote =
        byId.computeIfAbsent(
            id,
            unused ->
                new RemoteHub(
                    id, new SequencedChannel(clock, self, bytes -> send(id, bytes)), this));
    if (!remote.isPresent()) {
      present = Stream.concat(present.stream(), Stream.of(remote)).toList();
      barrier.skipEarlierRounds(remote);
      remote.admit();
    }
    return remote;
  }

  // The NATS client would buffer some of it, and deliver it when it is out of date.
  private void send(String hubId, byte[] message) {
    if (!cutOff) {
      publisher.accept(hubId, message);
    }
  }

  private void tellAll(String line) {
    barrier.markSent();
    present.forEach(remote -> remote.channel.send(line));
  }

  private void checkInitialSync() {
    if (present.stream().noneMatch(RemoteHub::awaitsSnapshot)) {
      initialSync.complete(null);
    }
  }

  private String encode(Delivery delivery) {
    return ClusterCodec.event(delivery, now());
  }
}
