package dombridge.hub.internal.client;

import dombridge.hub.HubException;
import dombridge.hub.internal.connection.EnvelopeCodec;
import dombridge.hub.internal.connection.FailureCodec;
import dombridge.hub.internal.connection.PagePatch;
import dombridge.hub.internal.connector.Connector;
import dombridge.hub.internal.connector.EventSink;
import dombridge.hub.internal.connector.JvmPlatform;
import dombridge.hub.internal.json.DataMapper;
import dombridge.hub.internal.json.JsonObject;
import dombridge.hub.internal.routing.Address;
import dombridge.hub.internal.routing.Failure;
import dombridge.hub.internal.util.Loop;
import dombridge.hub.internal.util.Quota;
import dombridge.hub.internal.util.WorkerPool;
import dombridge.wire.Answer;
import dombridge.wire.Client;
import dombridge.wire.Codes;
import dombridge.wire.Names;
import dombridge.wire.Protocol;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The wire client, made usable from any thread. */
public final class ThreadSafeClient {
  static final Duration DEFAULT_TIMEOUT = Duration.ofMillis(Protocol.DEFAULT_TIMEOUT_MILLIS);

  private static final int LARGEST_BACKLOG = 64 << 20;
  private static final int BYTES_PER_FRAME = 100;
  private static final int THROTTLE_CHECK_MILLIS = 5;

  private final Loop loop;
  private final Client<JsonObject, ClientListener> wire;
  private final boolean inProcess;
  private final DataMapper mapper;
  private final int maxBacklog;
  private final SendThrottle throttle;
  private final PatchBatcher patches;
  private final Set<Consumer<HubException>> openRequests = ConcurrentHashMap.newKeySet();
  private final CompletableFuture<Void> ended = new CompletableFuture<>();
  private final CompletableFuture<Void> welcomed = new CompletableFuture<>();
  private volatile String connectionId = "";
  private boolean started;
  private boolean throttleCheckPending;
  private volatile boolean connected;
  private volatile int maxMessage;

  ThreadSafeClient(
      Loop loop,
      Connector connector,
      EventSink<ClientListener> sink,
      Quota quota,
      DataMapper mapper,
      boolean inProcess) {
    this.mapper = mapper;
    this.maxBacklog = (int) Math.min(LARGEST_BACKLOG, quota.limit());
    // Senders wait at a quarter, since what is sent is held as text, as JSON and as bytes.
    this.throttle = new SendThrottle(maxBacklog / 4);
    this.loop = loop;
    this.inProcess = inProcess;
    this.wire = new Client<>(new JvmPlatform<>(connector, sink), loop, maxBacklog);
    this.patches = new PatchBatcher(loop, this::maxMessage, this::sendBatch);
    watch(Names.STATE, event -> stateChanged(String.valueOf(event.text("data"))));
  }

  public Loop loop() {
    return loop;
  }

  /** Returns the client, which only the loop may use. */
  public Client<JsonObject, ClientListener> wire() {
    return wire;
  }

  /** Returns the batcher, which only the loop may use. */
  PatchBatcher patches() {
    return patches;
  }

  public boolean isConnected() {
    return connected;
  }

  /** Tells whether an answer can be expected. In its own process, the hub is never away. */
  boolean isHubReachable() {
    return inProcess || connected;
  }

  /** Returns the id of its latest connection, or the empty string before the first. */
  public String connectionId() {
    return connectionId;
  }

  /** Connects if need be, and completes with the first welcome. */
  CompletableFuture<Void> welcomed() {
    if (!welcomed.isDone()) {
      executeConnected(() -> {});
    }
    return welcomed;
  }

  /** Completes once the client has ended for good. */
  public CompletableFuture<Void> ended() {
    return ended;
  }

  /** Hears one of the client's own events, on the loop. */
  public void watch(String name, Consumer<JsonObject> action) {
    loop.execute(() -> wire.listen(name, new ClientListener.Internal(action)));
  }

  /** Runs a task on the loop. The first one connects, so an unused module costs the hub nothing. */
  public void execute(Runnable task) {
    executeConnected(
        () -> {
          patches.flushAll();
          task.run();
        });
  }

  private void executeConnected(Runnable task) {
    loop.execute(
        () -> {
          if (!started) {
            started = true;
            wire.connect();
          }
          task.run();
        });
  }

  void checkOpen() {
    if (ended.isDone()) {
      throw closedException();
    }
  }

  void emit(String name, @Nullable Object data, @Nullable Address to) {
    checkName(name);
    checkOpen();
    emitJson(name, mapper.forEvent(name).write(data), to);
  }

  /** Sends patches in one message, which later ones may join. Once closed, it does nothing. */
  public void sendPatches(List<PagePatch> list, Address to) {
    if (to.kind() != Address.Kind.CONNECTION) {
      emitJson(Names.PATCH, PagePatch.toJson(list), to);
      return;
    }
    Runnable adding = () -> throttled(PagePatch.length(list), () -> patches.add(to.key(), list));
    if (patches.isHolding(to.key())) {
      loop.deferWakeUp(adding);
    } else {
      adding.run();
    }
  }

  private void emitJson(String name, @Nullable String json, @Nullable Address to) {
    String toJson = EnvelopeCodec.writeAddress(to);
    send(json, to, () -> wire.emit(name, json, toJson));
  }

  /** Sends a request whose result is read, and whose future completes, on a worker. */
  <R> CompletableFuture<R> request(
      String name,
      @Nullable Object data,
      @Nullable Address to,
      Duration timeout,
      Function<@Nullable String, @Nullable R> readResult) {
    if (timeout.isNegative() || timeout.isZero()) {
      throw new IllegalArgumentException("The timeout must be positive, not " + timeout + ".");
    }
    int millis =
        (int)
            Math.max(
                1,
                Math.min(timeout.toSeconds(), Integer.MAX_VALUE / 1000 - 2) * 1000
                    + timeout.toMillisPart());
    String json = mapper.forEvent(name).write(data);
    String toJson = EnvelopeCodec.writeAddress(to);
    var result = new CompletableFuture<R>();
    Consumer<HubException> abandon = result::completeExceptionally;
    openRequests.add(abandon);
    if (ended.isDone()) {
      openRequests.remove(abandon);
      return CompletableFuture.failedFuture(closedException());
    }
    Consumer<JsonObject> onReply =
        reply -> {
          openRequests.remove(abandon);
          WorkerPool.executor().execute(() -> settle(result, reply, readResult));
        };
    send(json, to, () -> wire.request(name, json, toJson, millis, onReply));
    return result;
  }

  void answer(Answer answer, String asker, @Nullable String dataJson, @Nullable Failure failure) {
    String error = failure == null ? null : FailureCodec.write(failure).end();
    loop.execute(
        () -> {
          patches.flush(asker);
          answer.send(dataJson, error);
        });
  }

  /** Completes when the hub has acknowledged everything sent so far. */
  CompletableFuture<Void> drained() {
    var drained = new CompletableFuture<Void>();
    loop.execute(
        () -> {
          patches.flushAll();
          wire.whenDrained(() -> drained.complete(null));
        });
    return drained;
  }

  CompletableFuture<Void> close() {
    loop.execute(
        () -> {
          wire.close();
          end();
        });
    return ended;
  }

  private void send(@Nullable String json, @Nullable Address to, Runnable sending) {
    throttled(
        json == null ? 0 : json.length(),
        () -> {
          patches.flushBefore(to);
          sending.run();
        });
  }

  private void sendBatch(String connection, String list) {
    var to = new Address(Address.Kind.CONNECTION, connection);
    wire.emit(Names.PATCH, list, EnvelopeCodec.writeAddress(to));
  }

  /** Returns the hub's limit as of the latest welcome, or 0 before the first. */
  public int maxMessage() {
    return maxMessage;
  }

  private void throttled(int chars, Runnable sending) {
    int size = BYTES_PER_FRAME + chars;
    throttle.enter(size);
    executeConnected(
        () -> {
          sending.run();
          updateThrottle(size);
        });
  }

  // While the hub is away nobody waits: events are kept up to the backlog limit instead.
  private void updateThrottle(int arrived) {
    int backlog = isHubReachable() ? wire.backlog() + patches.heldChars() : 0;
    throttle.update(arrived, backlog);
    if (backlog > maxBacklog / 8 && !throttleCheckPending) {
      throttleCheckPending = true;
      loop.schedule(
          THROTTLE_CHECK_MILLIS,
          () -> {
            throttleCheckPending = false;
            updateThrottle(0);
          });
    }
  }

  private void stateChanged(String state) {
    connected = state.equals(Client.OPEN);
    JsonObject welcome = wire.welcome();
    maxMessage = welcome == null ? 0 : (int) welcome.number("maxMessage");
    if (welcome != null) {
      connectionId = String.valueOf(welcome.text("connection"));
      welcomed.complete(null);
    }
    if (state.equals(Client.CLOSED)) {
      end();
    }
  }

  // The loop may stop now, so nothing may be left waiting for it.
  private void end() {
    ended.complete(null);
    throttle.open();
    for (Consumer<HubException> abandon : openRequests) {
      WorkerPool.executor().execute(() -> abandon.accept(closedException()));
    }
  }

  private static <R> void settle(
      CompletableFuture<R> result,
      JsonObject reply,
      Function<@Nullable String, @Nullable R> readResult) {
    try {
      Failure failure = FailureCodec.failureIn(reply);
      if (failure == null) {
        result.complete(readResult.apply(reply.json("data")));
      } else {
        result.completeExceptionally(Exceptions.toException(failure));
      }
    } catch (RuntimeException unreadable) {
      result.completeExceptionally(unreadable);
    }
  }

  private static void checkName(String name) {
    String problem = Names.problemWithName(name);
    if (problem != null) {
      throw new HubException(Codes.BAD_NAME, problem);
    }
  }

  private static HubException closedException() {
    return new HubException(Codes.DISCONNECTED, "This hub was closed; connect or start it again.");
  }
}
