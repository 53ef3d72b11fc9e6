package dombridge.hub.internal.client;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import dombridge.hub.Event;
import dombridge.hub.HubException;
import dombridge.hub.Listener;
import dombridge.hub.Page;
import dombridge.hub.Task;
import dombridge.hub.internal.connection.HostRequest;
import dombridge.hub.internal.json.DataMapper;
import dombridge.hub.internal.json.JsonBinding;
import dombridge.hub.internal.json.JsonObject;
import dombridge.hub.internal.routing.Failure;
import dombridge.hub.internal.util.WarnOnceLog;
import dombridge.wire.Answer;
import dombridge.wire.Codes;
import dombridge.wire.Names;
import java.lang.reflect.Type;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A received event, and the one answer that all its listeners share. */
public class IncomingEvent implements Event {
  private static final Logger LOG = LoggerFactory.getLogger(IncomingEvent.class);
  private static final WarnOnceLog UNHEARD_REFUSALS =
      new WarnOnceLog(LOG, "A listener refused an event whose sender awaits no reply: {}");
  private static final Failure UNEXPECTED =
      new Failure(Codes.LISTENER_FAILED, "The listener failed; its log says why.");

  private static final int OVERHEAD_BYTES = 500;
  private static final JsonObject NO_FRAME = Objects.requireNonNull(JsonObject.parseOrNull("{}"));

  private final AbstractHub hub;
  private final JsonObject frame;
  private final String name;
  private final String connection;
  private final boolean trusted;
  private final boolean request;
  private final @Nullable String ip;
  private final Answer answer;
  private final InFlightCounter inFlight;
  private final AtomicBoolean answered;
  final Cleanups cleanups;
  final Continuations continuations;
  final EventPayload data;
  private final @Nullable Page page;
  private final @Nullable HostRequest hostRequest;

  IncomingEvent(AbstractHub hub, JsonObject frame, Answer answer, InFlightCounter inFlight) {
    this.hub = hub;
    this.frame = frame;
    this.name = Objects.requireNonNull(frame.text("event"));
    this.connection = Objects.requireNonNullElse(frame.text("connection"), "");
    this.trusted = frame.flag("trusted");
    this.request = frame.has("id");
    this.ip = frame.text("ip");
    this.answer = answer;
    this.inFlight = inFlight;
    this.answered = new AtomicBoolean();
    this.cleanups = new Cleanups();
    this.continuations = new Continuations();
    this.data = new EventPayload(frame);
    this.page = null;
    this.hostRequest = hub.hostRequestOf(connection);
  }

  /** Makes another object for the same event. */
  IncomingEvent(IncomingEvent same) {
    this(same, same.name, same.data, same.page);
  }

  private IncomingEvent(IncomingEvent same, String name, EventPayload data, @Nullable Page page) {
    this(same, name, data, page, same.frame, same.continuations);
  }

  private IncomingEvent(
      IncomingEvent same,
      String name,
      EventPayload data,
      @Nullable Page page,
      JsonObject frame,
      Continuations continuations) {
    this.data = data;
    this.page = page;
    this.hub = same.hub;
    this.frame = frame;
    this.name = name;
    this.connection = same.connection;
    this.trusted = same.trusted;
    this.request = same.request;
    this.ip = same.ip;
    this.answer = same.answer;
    this.inFlight = same.inFlight;
    this.answered = same.answered;
    this.hostRequest = same.hostRequest;
    this.cleanups = same.cleanups;
    this.continuations = continuations;
  }

  /** Returns the same event under another name. */
  public IncomingEvent withName(String other) {
    return new IncomingEvent(this, other, data, page);
  }

  /** Returns the same event with other data, which nobody may change from now on. */
  public IncomingEvent withData(JsonNode other) {
    return new IncomingEvent(this, name, new EventPayload(other), page);
  }

  /** Returns the same event with another object for its sender. */
  public IncomingEvent withPage(Page other) {
    return new IncomingEvent(this, name, data, other);
  }

  /** Returns an upload's preflight request as the DOM event that its files belong to. */
  public IncomingEvent asEventOfUpload() {
    return withName(Names.DOM_PREFIX + name.substring(Names.UPLOAD_PREFIX.length()));
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public <T> T data(Class<T> type) {
    return read(type);
  }

  @Override
  public <T> T data(TypeReference<T> type) {
    return read(type.getType());
  }

  // Null is a value of Object, and the only one of Void.
  @SuppressWarnings({"NullAway", "TypeParameterUnusedInFormals"})
  private <T> T read(Type type) {
    T value = type == Void.class ? null : hub.mapper().forEvent(name).read(json(), type);
    if (value == null && type != Void.class && type != Object.class) {
      throw new HubException(
          Codes.BAD_DATA,
          "Send data that fits " + DataMapper.simpleName(type) + "; there was none.");
    }
    return value;
  }

  @Override
  public @Nullable String json() {
    return data.json();
  }

  @Override
  public String connection() {
    return connection;
  }

  @Override
  public @Nullable String session() {
    return frame.text("session");
  }

  @Override
  public @Nullable String user() {
    return frame.text("user");
  }

  @Override
  public boolean isTrusted() {
    return trusted;
  }

  @Override
  public Task.@Nullable State task() {
    return JsonBinding.read(frame.json("task"), Task.State.class);
  }

  @Override
  public Page page() {
    return page != null ? page : new AddressedAudience.OnePage(hub, connection(), session(), ip);
  }

  @Override
  public boolean isRequest() {
    return request;
  }

  @Override
  public void reply(@Nullable Object result) {
    boolean first = answered.compareAndSet(false, true);
    if (result instanceof CompletionStage<?> stage) {
      // The stage may take for ever, and the event no longer counts against the memory budget.
      new IncomingEvent(this, name, new EventPayload(NO_FRAME), null, NO_FRAME, new Continuations())
          .settleLater(first, stage);
    } else {
      settle(first, result, null);
    }
  }

  private void settleLater(boolean first, CompletionStage<?> stage) {
    inFlight.begin();
    cleanups.begin();
    hub.client().loop().execute(this::holdPatches);
    var unused =
        stage.whenComplete(
            (value, thrown) -> {
              settle(first, value, thrown);
              releasePatches();
              cleanups.end();
              inFlight.end();
            });
  }

  /** Answers with one of the hub's own records, which the application's mapper must not shape. */
  public void replyWithOwn(Record result) {
    if (answered.compareAndSet(false, true)) {
      hub.client().answer(answer, connection(), JsonBinding.write(result), null);
    }
  }

  /** Answers later with the hub's own JSON. Neither patches nor closing wait for it. */
  void replyWithJson(CompletableFuture<String> result) {
    if (answered.compareAndSet(false, true)) {
      var unused =
          result.whenComplete(
              (json, thrown) -> {
                if (thrown == null) {
                  hub.client().answer(answer, connection(), json, null);
                } else {
                  settle(true, null, thrown);
                }
              });
    }
  }

  /**
   * Has an executor run a further step, as the sender's user, and fails the event if that throws.
   * The answer and the sender's next event wait for it, but this thread need not.
   */
  public void continueIn(Executor executor, Listener<IncomingEvent> step) {
    continuations.begin();
    executor.execute(
        () -> {
          try {
            HostRequest.callWith(
                hostRequest,
                () -> {
                  step.on(this);
                  return null;
                });
          } catch (Throwable thrown) {
            fail(thrown);
          } finally {
            continuations.end();
          }
        });
  }

  /** Starts joining the updates for the sender, if it may be a page. Only the loop may call. */
  void holdPatches() {
    if (!isTrusted()) {
      hub.client().patches().begin(connection());
    }
  }

  /** Undoes one {@link #holdPatches}, from any thread. */
  void releasePatches() {
    if (!isTrusted()) {
      hub.client().loop().execute(() -> hub.client().patches().end(connection()));
    }
  }

  /** Returns the request that the sender came with, if it is a page of a hosted hub. */
  public @Nullable HostRequest hostRequest() {
    return hostRequest;
  }

  /** Returns the address that the sender counts under, or null if it is trusted or unknown. */
  public @Nullable String ip() {
    return ip;
  }

  /** Returns about how many bytes holding it takes. */
  public int weight() {
    return OVERHEAD_BYTES + frame.length();
  }

  /** Deals with what a listener threw. */
  public void fail(Throwable thrown) {
    settle(answered.compareAndSet(false, true), null, thrown);
  }

  @Override
  public String toString() {
    return "Event " + name;
  }

  private void settle(boolean first, @Nullable Object result, @Nullable Throwable thrown) {
    boolean awaited = first && isRequest();
    String json = null;
    Failure failure = null;
    try {
      if (thrown != null) {
        failure = explain(Exceptions.unwrap(thrown), awaited);
      } else if (awaited) {
        json = hub.mapper().write(result);
      }
    } catch (RuntimeException unwritable) {
      failure = explain(unwritable, awaited);
    }
    if (awaited) {
      hub.client().answer(answer, connection(), json, failure);
    }
  }

  private Failure explain(Throwable failure, boolean awaited) {
    Throwable thrown = ViewFailure.original(failure);
    if (awaited) {
      hub.failureObserver().accept(this, thrown);
    }
    // A listener's HubException is its answer, and no fault.
    if (!(failure instanceof HubException)) {
      String listener = "A listener for \"" + WarnOnceLog.printable(name) + "\" failed";
      String headline = ViewFailure.headline(failure, listener);
      LOG.error("{}", headline, thrown);
      diagnostics().show(headline, thrown, trusted ? null : connection);
    }
    if (thrown instanceof HubException refusal) {
      if (!awaited) {
        UNHEARD_REFUSALS.warn(refusal.code() + " for " + name);
      }
      return Exceptions.toFailure(refusal, hub.mapper());
    }
    return UNEXPECTED;
  }

  Diagnostics diagnostics() {
    return hub.diagnostics();
  }
}
