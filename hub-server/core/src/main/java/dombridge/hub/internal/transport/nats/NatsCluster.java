package dombridge.hub.internal.transport.nats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dombridge.hub.internal.json.JsonObject;
import dombridge.hub.internal.routing.ClaimTerm;
import dombridge.hub.internal.routing.Cluster;
import dombridge.hub.internal.routing.PreservedEvents.Preserved;
import dombridge.hub.internal.routing.RouteEntry;
import dombridge.hub.internal.routing.Router;
import dombridge.hub.internal.util.Loop;
import dombridge.hub.internal.util.RandomTokens;
import dombridge.hub.internal.util.Secret;
import dombridge.hub.internal.util.Waits;
import dombridge.hub.internal.util.WarnOnceLog;
import dombridge.hub.internal.util.WorkerPool;
import io.nats.client.JetStreamApiException;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import org.slf4j.LoggerFactory;

/** One hub's membership of a cluster, from joining to leaving. */
public final class NatsCluster implements Cluster {
  private static final String ID_PURPOSE = "cluster";
  private static final int ID_LENGTH = 12;
  private static final int MAX_MESSAGES_FOR_LOOP = 64;
  private static final Duration SNAPSHOT_WAIT = Duration.ofSeconds(2);
  private static final Duration STORE_WAIT = Duration.ofSeconds(30);
  private static final Duration GOODBYE_WAIT = Duration.ofMillis(300);

  private final Loop loop;
  private final NatsSettings settings;
  private final Secret secret;
  private final String id;
  private final NatsConnection nats;
  private final Membership membership;
  private final StateSynchronizer state;
  private final RemoteHubs remotes;
  private final Set<String> verified = ConcurrentHashMap.newKeySet();
  private final Semaphore roomOnLoop = new Semaphore(MAX_MESSAGES_FOR_LOOP);
  private final ScheduledExecutorService heartbeat =
      Executors.newSingleThreadScheduledExecutor(WorkerPool.daemons("dombridge-roster"));
  private final WarnOnceLog foreignHubs =
      new WarnOnceLog(
          LoggerFactory.getLogger(NatsCluster.class),
          "A hub with another secret uses the NATS server at {}, and is ignored.");

  /**
   * Connects to NATS.
   *
   * @throws java.io.UncheckedIOException with one line that says what to change
   */
  public NatsCluster(Loop loop, NatsSettings settings, Secret secret, int maxMessage) {
    this.loop = loop;
    this.settings = settings;
    this.secret = secret;
    // The id carries its own signature, so that hubs can tell who shares their secret.
    String random = RandomTokens.unguessable().substring(0, ID_LENGTH);
    this.id = random + secret.sign(ID_PURPOSE, random);
    this.nats = new NatsConnection(settings, maxMessage);
    this.membership = new Membership(nats, id);
    this.state = new StateSynchronizer(loop, new StateStore(nats));
    this.remotes = new RemoteHubs(loop, id, nats::send, this::reloadStore);
  }

  /**
   * Joins, and returns once this router knows what the other hubs do. It fails as connecting does.
   */
  public void join(Router router) {
    loop.execute(() -> remotes.serve(router));
    nats.onChange(connected -> loop.execute(() -> remotes.setConnected(connected)));
    nats.receive(id, this::receive);
    try {
      if (!membership.others().stream().allMatch(this::sharesSecret)) {
        throw NatsConnection.failure(
            "The hubs on NATS at "
                + settings
                + " have another secret; give them all the same DOMBRIDGE_SECRET.");
      }
      refreshMembership();
    } catch (IOException | JetStreamApiException e) {
      throw NatsConnection.failure(
          "Cannot use JetStream at " + settings + " (" + e.getMessage() + ").");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw NatsConnection.failure("Interrupted while joining the cluster.");
    }
    var unused =
        heartbeat.scheduleWithFixedDelay(
            this::beat, Membership.RENEW_MILLIS, Membership.RENEW_MILLIS, MILLISECONDS);
    // A hub that has just died is still listed, and will never answer.
    Waits.atMost(SNAPSHOT_WAIT, remotes.initialSync);
    remotes.initialSync.complete(null);
    if (!Waits.atMost(STORE_WAIT, loop.begin(() -> state.reload(router)))) {
      throw NatsConnection.failure(
          "Cannot read the cluster's state from JetStream at " + settings + ".");
    }
  }

  /** Tells the other hubs, and disconnects. Call it from outside the loop. */
  public void leave() {
    heartbeat.shutdownNow();
    state.close();
    Waits.atMost(GOODBYE_WAIT, CompletableFuture.runAsync(remotes::sayGoodbye, loop));
    Waits.atMost(
        GOODBYE_WAIT,
        CompletableFuture.runAsync(() -> attempt(membership::leave), WorkerPool.executor()));
    nats.close();
  }

  @Override
  public void publish(RouteEntry entry, boolean holds) {
    remotes.publish(entry, holds);
  }

  @Override
  public <T extends Record> Consumer<T> topic(String name, Class<T> type, Consumer<T> onMessage) {
    return remotes.controlMessages.topic(name, type, onMessage);
  }

  @Override
  public <T extends Record> Consumer<T> lastingTopic(
      String name, Class<T> type, Consumer<T> onMessage) {
    return remotes.controlMessages.lastingTopic(name, type, onMessage);
  }

  @Override
  public void afterSync(Runnable task) {
    remotes.barrier.whenRead(task);
  }

  @Override
  public void decide(ClaimTerm known, String type, Consumer<ClaimTerm> onDecided) {
    state.decide(known, type, onDecided);
  }

  @Override
  public void storeEnd(ClaimTerm ended, Runnable onStored) {
    state.storeEnd(ended, onStored);
  }

  @Override
  public void storeLast(Preserved last) {
    state.storeLast(last);
  }

  @Override
  public void forgetLast(String name) {
    state.forgetLast(name);
  }

  @Override
  public boolean isCutOff() {
    return remotes.isCutOff();
  }

  private void reloadStore() {
    var unused = state.reload(remotes.router());
  }

  private void beat() {
    loop.execute(remotes::tick);
    attempt(this::refreshMembership);
  }

  private void refreshMembership() throws IOException, JetStreamApiException, InterruptedException {
    membership.renew();
    List<String> listed = membership.others().stream().filter(this::isTrusted).toList();
    verified.retainAll(listed);
    loop.execute(() -> remotes.reconcile(listed));
  }

  private void receive(byte[] message) {
    List<JsonObject> lines =
        new String(message, UTF_8)
            .lines()
            .map(JsonObject::parseOrNull)
            .filter(Objects::nonNull)
            .toList();
    String sender = lines.isEmpty() ? null : lines.get(0).text("from");
    if (sender != null && isTrusted(sender)) {
      // Waiting here leaves the backlog with the NATS client, which bounds it.
      roomOnLoop.acquireUninterruptibly();
      loop.execute(
          () -> {
            roomOnLoop.release();
            remotes.receive(lines.get(0), lines.subList(1, lines.size()));
          });
    }
  }

  private boolean isTrusted(String hubId) {
    if (!verified.contains(hubId) && !sharesSecret(hubId)) {
      foreignHubs.warn(settings.toString());
      return false;
    }
    verified.add(hubId);
    return true;
  }

  private boolean sharesSecret(String hubId) {
    return hubId.length() > ID_LENGTH
        && secret.signed(ID_PURPOSE, hubId.substring(0, ID_LENGTH), hubId.substring(ID_LENGTH));
  }

  private static void attempt(RetryingExecutor.Operation operation) {
    try {
      RetryingExecutor.attempt(operation);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
