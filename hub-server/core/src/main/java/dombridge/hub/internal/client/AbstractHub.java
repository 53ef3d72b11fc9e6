package dombridge.hub.internal.client;

import com.fasterxml.jackson.core.type.TypeReference;
import dombridge.events.Filter;
import dombridge.hub.Audience;
import dombridge.hub.Dom;
import dombridge.hub.Event;
import dombridge.hub.Handler;
import dombridge.hub.Hub;
import dombridge.hub.HubException;
import dombridge.hub.Listener;
import dombridge.hub.Page;
import dombridge.hub.Presence;
import dombridge.hub.Room;
import dombridge.hub.Session;
import dombridge.hub.Subscription;
import dombridge.hub.Task;
import dombridge.hub.internal.client.ClientListener.Invocation;
import dombridge.hub.internal.connection.HostRequest;
import dombridge.hub.internal.connector.Connector;
import dombridge.hub.internal.diagnostics.LikelyMistakes;
import dombridge.hub.internal.files.UploadSettings;
import dombridge.hub.internal.form.FormBinder;
import dombridge.hub.internal.json.DataMapper;
import dombridge.hub.internal.routing.Address;
import dombridge.hub.internal.routing.PreserveMode;
import dombridge.hub.internal.util.Loop;
import dombridge.hub.internal.util.MemoryBudget;
import dombridge.hub.internal.util.Waits;
import dombridge.wire.Codes;
import dombridge.wire.Names;
import dombridge.wire.Protocol;
import java.lang.reflect.Type;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** All of {@link Hub} but views, whichever way its sockets are opened. */
public abstract class AbstractHub implements Hub {
  private static final Logger LOG = LoggerFactory.getLogger(AbstractHub.class);
  // Long enough for a module that was started before its hub.
  private static final Duration SERVICE_TIMEOUT = Duration.ofDays(1);

  private final ListenerDispatcher dispatcher;
  private final DataMapper mapper;
  private final ThreadSafeClient client;
  private final ErrorReporter errors;
  private final Diagnostics diagnostics;
  private final FormBinder forms;
  private final SubscriptionManager subscriptions;
  private final FileTransfers files;
  private final PreservedNames preserved;
  private final AtomicBoolean closing = new AtomicBoolean();
  private final CompletableFuture<Void> closed = new CompletableFuture<>();
  private volatile Runnable beforeKick = () -> {};
  private volatile BiConsumer<Event, Throwable> failureObserver = (event, thrown) -> {};

  /** Makes a module that connects when it is first used. */
  protected AbstractHub(
      Loop loop,
      Connector connector,
      MemoryBudget memory,
      DataMapper mapper,
      FormBinder forms,
      UploadSettings uploads,
      boolean inProcess) {
    this.mapper = mapper;
    this.forms = forms;
    this.dispatcher =
        new ListenerDispatcher(
            this, memory.quota(MemoryBudget.Use.LISTENERS), new LoopHandOff(loop, inProcess));
    this.client =
        new ThreadSafeClient(
            loop, connector, dispatcher, memory.quota(MemoryBudget.Use.SENDING), mapper, inProcess);
    this.errors = new ErrorReporter(client);
    this.diagnostics = new Diagnostics(client, inProcess);
    this.subscriptions = new SubscriptionManager(client, errors::report, diagnostics);
    this.files =
        new FileTransfers(
            client, dispatcher::execute, uploads, memory.quota(MemoryBudget.Use.STREAMS));
    this.preserved = new PreservedNames(this);
  }

  @Override
  public Dom dom(Filter filter) {
    return dom(
        filter,
        "hub.dom",
        (kind, patterns, type, invocation) -> subscriptions.subscribe(patterns, type, invocation));
  }

  /** Returns the DOM events of a filter, whose listeners are kept in the owner's registry. */
  public Dom dom(Filter filter, Object owner, DomListeners.Registry registry) {
    DomListeners.Registry checking =
        (kind, patterns, type, invocation) -> {
          LikelyMistakes.checkDom(owner, kind, filter.namedElementTypes(), diagnostics);
          return registry.add(kind, patterns, type, invocation);
        };
    return new DomListeners(checking, forms, files.uploads, filter);
  }

  @Override
  public Audience pages() {
    return new AddressedAudience(this, Address.ALL);
  }

  @Override
  public Page page(String connection) {
    return new AddressedAudience.OnePage(this, connection, null, null);
  }

  @Override
  public Session session(String key) {
    return new AddressedAudience.OneSession(this, key);
  }

  @Override
  public Room room(String name) {
    return new AddressedAudience.OneRoom(this, name);
  }

  @Override
  public Subscription on(String pattern, Listener<Event> listener) {
    return subscriptions.subscribe(List.of(pattern), Protocol.BROADCAST, always(listener));
  }

  @Override
  public Subscription once(String pattern, Listener<Event> listener) {
    return subscriptions.subscribeOnce(pattern, always(listener));
  }

  @Override
  public <T> Subscription handle(String name, Class<T> type, Handler<T> handler) {
    return subscriptions.subscribe(List.of(name), Protocol.UNICAST, answering(type, handler));
  }

  @Override
  public <T> Subscription queue(String name, Class<T> type, Handler<T> handler) {
    return subscriptions.subscribe(List.of(name), Protocol.QUEUE, answering(type, handler));
  }

  @Override
  public Subscription monitor(String pattern, Listener<Event> listener) {
    return subscriptions.subscribe(List.of(pattern), Protocol.MONITOR, always(listener));
  }

  @Override
  public void emit(String name, @Nullable Object data) {
    client.emit(name, data, null);
  }

  @Override
  public <R> CompletableFuture<R> request(String name, @Nullable Object data, Class<R> resultType) {
    return request(name, data, resultType, ThreadSafeClient.DEFAULT_TIMEOUT);
  }

  @Override
  public <R> CompletableFuture<R> request(
      String name, @Nullable Object data, Class<R> resultType, Duration timeout) {
    return request(name, data, null, resultType, timeout);
  }

  @Override
  public <R> CompletableFuture<R> request(
      String name, @Nullable Object data, TypeReference<R> resultType) {
    return request(name, data, resultType, ThreadSafeClient.DEFAULT_TIMEOUT);
  }

  @Override
  public <R> CompletableFuture<R> request(
      String name, @Nullable Object data, TypeReference<R> resultType, Duration timeout) {
    return request(name, data, null, resultType.getType(), timeout);
  }

  <R> CompletableFuture<R> request(
      String name, @Nullable Object data, @Nullable Address to, Type type, Duration timeout) {
    return client.request(
        Objects.requireNonNull(name, "name"),
        data,
        to,
        timeout,
        json -> type == Void.class ? null : mapper.forEvent(name).<R>read(json, type));
  }

  @Override
  public void preserve(String name) {
    preserved.preserve(name, PreserveMode.ALL);
  }

  @Override
  public void preserveOnce(String name) {
    preserved.preserve(name, PreserveMode.ONCE);
  }

  @Override
  public void preserveLast(String name) {
    preserved.preserve(name, PreserveMode.LAST);
  }

  @Override
  public Task startTask(String name, @Nullable Object data) {
    return new RunningTask(this, name, data);
  }

  @Override
  public Subscription onConnected(Listener<Presence> listener) {
    return on(Names.CONNECTED, event -> listener.on(event.data(PresenceData.class)));
  }

  @Override
  public Subscription onDisconnected(Listener<Presence> listener) {
    return on(Names.DISCONNECTED, event -> listener.on(event.data(PresenceData.class)));
  }

  @Override
  public Subscription onReplaced(Listener<String> listener) {
    return on(
        Names.DONE,
        event -> {
          String name = event.data(String.class);
          // That claim only goes along with the one on its DOM event.
          if (!name.startsWith(Names.UPLOAD_PREFIX)) {
            listener.on(name);
          }
        });
  }

  @Override
  public Subscription onGap(Runnable listener) {
    return on(Names.GAP, event -> listener.run());
  }

  @Override
  public Subscription onError(Listener<HubException> listener) {
    return on(Names.ERROR, event -> listener.on(ErrorReporter.read(event.json())));
  }

  @Override
  public void close() {
    if (!dispatcher.isWorkingThread()) {
      closeOnce();
    } else if (!closing.get()) {
      var closer = new Thread(this::closeOnce, "dombridge-close");
      closer.setDaemon(false);
      closer.start();
    }
  }

  /** Shows the test kit what a listener threw, before the request is answered with its failure. */
  public void observeFailures(BiConsumer<Event, Throwable> observer) {
    failureObserver = observer;
  }

  BiConsumer<Event, Throwable> failureObserver() {
    return failureObserver;
  }

  /** Completes the next time that no listener or view is at work. */
  public CompletableFuture<Void> whenIdle() {
    return dispatcher.inFlight().whenIdle();
  }

  /** Completes when closing has finished. */
  public CompletableFuture<Void> closed() {
    return closed.copy();
  }

  /**
   * Returns the request that a page of this process's hub came with, or null. It does not block.
   */
  public @Nullable HostRequest hostRequestOf(String connection) {
    return null;
  }

  /** Closes, in whatever order the kind of hub needs. It is called once, and may block. */
  protected abstract void shutDown();

  /** Stops listening, finishes what was received, and says goodbye, within about this long. */
  protected final void leave(Duration limit, Runnable endViews) {
    if (client.ended().isDone()) {
      endViews.run();
      Waits.atMost(limit, whenIdle());
      return;
    }
    long deadline = System.nanoTime() + limit.toNanos();
    Waits.atMost(until(deadline), HubWaits.unlessAway(client, subscriptions.stopAll()));
    endViews.run();
    if (!Waits.atMost(until(deadline), whenIdle())) {
      LOG.warn("Closing while listeners are still at work; their events will not be answered.");
    }
    if (!Waits.atMost(until(deadline), HubWaits.unlessAway(client, client.drained()))) {
      LOG.warn("Closing before the hub has acknowledged all that was sent; some may be lost.");
    }
    Waits.atMost(Duration.ofSeconds(1), client.close());
  }

  /** Sets what runs on a thread that is about to kick a session. */
  public void beforeKick(Runnable action) {
    beforeKick = action;
  }

  void kick(String session) {
    beforeKick.run();
    ask(Names.KICK, Map.of("session", session));
  }

  public SubscriptionManager subscriptions() {
    return subscriptions;
  }

  public ThreadSafeClient client() {
    return client;
  }

  /** Asks something of one of the hub's services, and waits as subscribing does. */
  void ask(String service, Map<String, String> data) {
    HubWaits.confirm(
        client,
        request(service, data, Void.class, SERVICE_TIMEOUT)
            .exceptionallyCompose(
                thrown ->
                    // A page may leave at any moment, so its absence is nobody's mistake.
                    Exceptions.unwrap(thrown) instanceof HubException e
                            && e.code().equals(Codes.NO_LISTENER)
                        ? CompletableFuture.completedFuture(null)
                        : CompletableFuture.failedFuture(thrown)),
        errors::report);
  }

  public ListenerDispatcher dispatcher() {
    return dispatcher;
  }

  FileTransfers files() {
    return files;
  }

  public DataMapper mapper() {
    return mapper;
  }

  public ErrorReporter errors() {
    return errors;
  }

  public Diagnostics diagnostics() {
    return diagnostics;
  }

  private void closeOnce() {
    if (closing.getAndSet(true)) {
      closed.join();
      return;
    }
    try {
      shutDown();
    } finally {
      files.close();
      closed.complete(null);
    }
  }

  private static Duration until(long deadlineNanos) {
    return Duration.ofNanos(deadlineNanos - System.nanoTime());
  }

  private static Invocation always(Listener<Event> listener) {
    Objects.requireNonNull(listener, "listener");
    return event -> {
      listener.on(event);
      return true;
    };
  }

  private static <T> Invocation answering(Class<T> type, Handler<T> handler) {
    Objects.requireNonNull(handler, "handler");
    return always(event -> event.reply(handler.handle(event.data(type), event)));
  }
}
