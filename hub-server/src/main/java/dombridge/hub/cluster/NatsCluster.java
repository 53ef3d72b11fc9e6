package dombridge.hub.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dombridge.hub.json.JsonObject;
import dombridge.hub.routing.ClaimTerm;
import dombridge.hub.routing.Cluster;
import dombridge.hub.routing.Fact;
import dombridge.hub.routing.Preserves.Preserved;
import dombridge.hub.routing.Router;
import dombridge.hub.runtime.Hints;
import dombridge.hub.runtime.Loop;
import dombridge.hub.runtime.Tokens;
import dombridge.hub.runtime.Waits;
import dombridge.hub.runtime.Workers;
import dombridge.hub.secret.Secret;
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
  private final NatsLink link;
  private final Roster roster;
  private final StoreKeeper keeper;
  private final Peers peers;
  private final Set<String> verified = ConcurrentHashMap.newKeySet();
  private final Semaphore roomOnLoop = new Semaphore(MAX_MESSAGES_FOR_LOOP);
  private final ScheduledExecutorService heartbeat =
      Executors.newSingleThreadScheduledExecutor(Errands.daemons("dombridge-roster"));
  private final Hints strangers =
      new Hints(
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
    String random = Tokens.unguessable().substring(0, ID_LENGTH);
    this.id = random + secret.sign(ID_PURPOSE, random);
    this.link = new NatsLink(settings, maxMessage);
    this.roster = new Roster(link, id);
    this.keeper = new StoreKeeper(loop, new Store(link));
    this.peers = new Peers(loop, id, link::send, this::reloadStore);
  }

  /**
   * Joins, and returns once this router knows what the other hubs do. It fails as connecting does.
   */
  public void join(Router router) {
    loop.execute(() -> peers.serve(router));
    link.onChange(connected -> loop.execute(() -> peers.setConnected(connected)));
    link.receive(id, this::receive);
    try {
      if (!roster.others().stream().allMatch(this::sharesSecret)) {
        throw NatsLink.failure(
            "The hubs on NATS at "
                + settings
                + " have another secret; give them all the same DOMBRIDGE_SECRET.");
      }
      callRoll();
    } catch (IOException | JetStreamApiException e) {
      throw NatsLink.failure("Cannot use JetStream at " + settings + " (" + e.getMessage() + ").");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw NatsLink.failure("Interrupted while joining the cluster.");
    }
    var unused =
        heartbeat.scheduleWithFixedDelay(
            this::beat, Roster.RENEW_MILLIS, Roster.RENEW_MILLIS, MILLISECONDS);
    // A hub that has just died is still on the roster, and will never answer.
    Waits.atMost(SNAPSHOT_WAIT, peers.acquainted);
    peers.acquainted.complete(null);
    if (!Waits.atMost(STORE_WAIT, loop.begin(() -> keeper.reload(router)))) {
      throw NatsLink.failure("Cannot read the cluster's state from JetStream at " + settings + ".");
    }
  }

  /** Tells the other hubs, and disconnects. Call it from outside the loop. */
  public void leave() {
    heartbeat.shutdownNow();
    keeper.close();
    Waits.atMost(GOODBYE_WAIT, CompletableFuture.runAsync(peers::sayGoodbye, loop));
    Waits.atMost(
        GOODBYE_WAIT, CompletableFuture.runAsync(() -> attempt(roster::leave), Workers.executor()));
    link.close();
  }

  @Override
  public void publish(Fact fact, boolean holds) {
    peers.publish(fact, holds);
  }

  @Override
  public <T extends Record> Consumer<T> topic(String name, Class<T> type, Consumer<T> onNote) {
    return peers.notes.topic(name, type, onNote);
  }

  @Override
  public <T extends Record> Consumer<T> lastingTopic(
      String name, Class<T> type, Consumer<T> onNote) {
    return peers.notes.lastingTopic(name, type, onNote);
  }

  @Override
  public void whenKnown(Runnable task) {
    peers.rounds.whenRead(task);
  }

  @Override
  public void decide(ClaimTerm known, String type, Consumer<ClaimTerm> onRuling) {
    keeper.decide(known, type, onRuling);
  }

  @Override
  public void storeEnd(ClaimTerm ended, Runnable onStored) {
    keeper.storeEnd(ended, onStored);
  }

  @Override
  public void storeLast(Preserved last) {
    keeper.storeLast(last);
  }

  @Override
  public void forgetLast(String name) {
    keeper.forgetLast(name);
  }

  @Override
  public boolean isCutOff() {
    return peers.isCutOff();
  }

  private void reloadStore() {
    var unused = keeper.reload(peers.router());
  }

  private void beat() {
    loop.execute(peers::tick);
    attempt(this::callRoll);
  }

  private void callRoll() throws IOException, JetStreamApiException, InterruptedException {
    roster.renew();
    List<String> listed = roster.others().stream().filter(this::isTrusted).toList();
    verified.retainAll(listed);
    loop.execute(() -> peers.reconcile(listed));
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
            peers.receive(lines.get(0), lines.subList(1, lines.size()));
          });
    }
  }

  private boolean isTrusted(String hubId) {
    if (!verified.contains(hubId) && !sharesSecret(hubId)) {
      strangers.give(settings.toString());
      return false;
    }
    verified.add(hubId);
    return true;
  }

  private boolean sharesSecret(String hubId) {
    return hubId.length() > ID_LENGTH
        && secret.signed(ID_PURPOSE, hubId.substring(0, ID_LENGTH), hubId.substring(ID_LENGTH));
  }

  private static void attempt(Errands.Errand errand) {
    try {
      Errands.attempt(errand);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
