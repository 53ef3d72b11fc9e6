package dombridge.hub.internal.client;

import dombridge.hub.HubException;
import dombridge.hub.internal.client.ClientListener.Internal;
import dombridge.hub.internal.client.ClientListener.Invocation;
import dombridge.hub.internal.connection.ConnectionRegistry;
import dombridge.hub.internal.connection.HostRequest;
import dombridge.hub.internal.connection.Limits;
import dombridge.hub.internal.connector.EventSink;
import dombridge.hub.internal.json.JsonObject;
import dombridge.hub.internal.routing.ViewOwnerTable;
import dombridge.hub.internal.util.Quota;
import dombridge.hub.internal.util.WorkerPool;
import dombridge.wire.Answer;
import dombridge.wire.Codes;
import dombridge.wire.JsonBuilder;
import dombridge.wire.Names;
import dombridge.wire.Protocol;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Takes events off the loop and runs their listeners on workers, in the promised order. */
public final class ListenerDispatcher implements EventSink<ClientListener> {

  private static final String DOM_EVENT_FOR_VIEW = ViewOwnerTable.FOR_VIEW + Names.DOM_PREFIX;

  private final AbstractHub hub;
  // Workers are shared, and may have been started by any thread.
  private final ClassLoader loader = Thread.currentThread().getContextClassLoader();
  private final InFlightCounter inFlight = new InFlightCounter();
  private final Quota quota;
  private final LoopHandOff handOff;
  private final KeyedExecutor executor;
  // Errors and gaps matter most when listeners have taken all the memory and all the threads.
  private final KeyedExecutor controlExecutor;
  private final ThreadLocal<Boolean> working = ThreadLocal.withInitial(() -> false);

  ListenerDispatcher(AbstractHub hub, Quota quota, LoopHandOff handOff) {
    this.handOff = handOff;
    this.quota = quota;
    this.executor = new KeyedExecutor(WorkerPool::execute, quota);
    this.controlExecutor =
        new KeyedExecutor((ip, work) -> WorkerPool.reserved().execute(work), quota);
    this.hub = hub;
  }

  InFlightCounter inFlight() {
    return inFlight;
  }

  /** Tells whether the caller is a listener that closing would have to wait for. */
  boolean isWorkingThread() {
    return working.get();
  }

  @Override
  public void deliver(JsonObject frame, List<ClientListener> listeners, Answer answer) {
    List<Invocation> invocations = new ArrayList<>(listeners.size());
    for (ClientListener listener : listeners) {
      if (listener instanceof Invocation invocation) {
        invocations.add(invocation);
      } else {
        ((Internal) listener).action().accept(frame);
      }
    }
    if (invocations.isEmpty()) {
      return;
    }
    var event = new IncomingEvent(hub, frame, answer, inFlight);
    if (event.name().startsWith(Names.CLIENT_PREFIX)) {
      // Not counted as work, so that a callback for being replaced can wait for close().
      controlExecutor.execute(
          event.name(),
          null,
          event.weight(),
          resume -> {
            invoke(event, invocations, event::fail);
            return true;
          });
    } else {
      queue(event, frame, invocations);
    }
  }

  private void queue(IncomingEvent event, JsonObject frame, List<Invocation> invocations) {
    int bytes = event.weight();
    long keyLimit = event.isTrusted() ? Long.MAX_VALUE : Limits.DEFAULTS.maxBacklog();
    String key = orderingKey(event);
    // Presence is not refused for others' load, only once it has filled a quota by itself.
    if (isPresence(event)
        ? quota.used() < 2 * quota.limit()
        : executor.hasRoom(key, event.ip(), bytes, keyLimit)) {
      inFlight.begin();
      event.holdPatches();
      executor.execute(key, event.ip(), bytes, resume -> runCounted(event, invocations, resume));
      return;
    }
    if (event.isRequest()) {
      event.fail(new HubException(Codes.OVERLOADED, "The listener is too far behind; try later."));
      return;
    }
    if (Protocol.isClaim(String.valueOf(frame.text("type")))) {
      var refused =
          new JsonBuilder().text("connection", event.connection()).text("event", event.name());
      hub.client().wire().emit(Names.REFUSE, refused.end(), null);
    }
    invocations.forEach(Invocation::missed);
    hub.errors().reportGap(event.name());
  }

  private static boolean isPresence(IncomingEvent event) {
    return event.name().equals(Names.CONNECTED) || event.name().equals(Names.DISCONNECTED);
  }

  private static String orderingKey(IncomingEvent event) {
    if (isPresence(event)) {
      // The page's own key, so that its events run between its connection and its disconnection.
      JsonObject presence = JsonObject.parseOrNull(event.json());
      return presence == null ? "" : Objects.requireNonNullElse(presence.text("connection"), "");
    }
    return event.isTrusted() ? event.connection() + '\n' + event.name() : event.connection();
  }

  private boolean runCounted(IncomingEvent event, List<Invocation> invocations, Runnable resume) {
    ClassLoader outer = beginWork();
    boolean isDone;
    try {
      if (isStillLoggedIn(event)) {
        invoke(event, invocations, event::fail);
      }
    } finally {
      endWork(outer);
      isDone = event.continuations.endListeners(() -> finishLater(event, resume));
      if (isDone) {
        handOff.finish(() -> answer(event));
        release(event);
      }
    }
    return isDone;
  }

  // This thread is in the middle of other work, so it does not stop to run the loop.
  private void finishLater(IncomingEvent event, Runnable resume) {
    answer(event);
    release(event);
    resume.run();
  }

  private void release(IncomingEvent event) {
    event.cleanups.end();
    inFlight.end();
  }

  // A page waits for the answer to its DOM event, which counts only if it is the first.
  private static void answer(IncomingEvent event) {
    if (event.name().startsWith(Names.DOM_PREFIX) || event.name().startsWith(DOM_EVENT_FOR_VIEW)) {
      event.reply(null);
    }
    event.releasePatches();
  }

  /**
   * Runs other work that closing waits for, such as a view's tasks, for the client at an address.
   * It must not throw.
   */
  public void execute(@Nullable String ip, Runnable work) {
    inFlight.begin();
    WorkerPool.execute(
        ip,
        () -> {
          ClassLoader outer = beginWork();
          try {
            work.run();
          } finally {
            endWork(outer);
            inFlight.end();
          }
        });
  }

  /** Like {@link #execute}, for work that closing interrupts and does not wait for. */
  public void executeInBackground(@Nullable String ip, Runnable work) {
    WorkerPool.execute(
        ip,
        () -> {
          Thread thread = Thread.currentThread();
          ClassLoader outer = thread.getContextClassLoader();
          thread.setContextClassLoader(loader);
          try {
            work.run();
          } finally {
            thread.setContextClassLoader(outer);
            // The interrupt is not meant for the thread's next task.
            var unused = Thread.interrupted();
          }
        });
  }

  /** Readies the thread for the application's code, and returns the class loader that it had. */
  private ClassLoader beginWork() {
    working.set(true);
    ClassLoader outer = Thread.currentThread().getContextClassLoader();
    Thread.currentThread().setContextClassLoader(loader);
    return outer;
  }

  private void endWork(ClassLoader outer) {
    Thread.currentThread().setContextClassLoader(outer);
    working.set(false);
  }

  /** Fails an event whose user has logged out, or timed out, without the hub having heard yet. */
  private static boolean isStillLoggedIn(IncomingEvent event) {
    HostRequest request = event.hostRequest();
    try {
      if (request != null && request.hasLoginEnded()) {
        throw Exceptions.toException(ConnectionRegistry.LOGIN_ENDED);
      }
      return true;
    } catch (RuntimeException failure) {
      event.fail(failure);
      return false;
    }
  }

  /** Runs every listener, whatever the others throw. If none wants a request, that fails. */
  public static void invoke(
      IncomingEvent event, List<Invocation> invocations, Consumer<Throwable> onFailure) {
    if (!invokeAll(event, invocations, onFailure) && event.isRequest()) {
      onFailure.accept(
          new HubException(Codes.NO_LISTENER, "No listener wanted \"" + event.name() + "\"."));
    }
  }

  /** Runs every listener, whatever the others throw, and tells whether any wanted the event. */
  public static boolean invokeAll(
      IncomingEvent event, List<Invocation> invocations, Consumer<Throwable> onFailure) {
    boolean heard = false;
    for (Invocation invocation : invocations) {
      try {
        heard |= HostRequest.callWith(event.hostRequest(), () -> invocation.invoke(event));
      } catch (Throwable thrown) {
        heard = true;
        onFailure.accept(thrown);
      }
    }
    return heard;
  }
}
