package dombridge.wire;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The client's state machine, the same in a page, in Node and on the JVM. Calls made while there is
 * no connection wait for one.
 *
 * <p>Whatever it has to report, it reports as the hub would: a request that fails here gets a
 * {@code reply} frame with an {@code error}, and a refused emit, a gap or a change of state is an
 * {@code eventClient:} event. Callbacks may run before the call that caused them returns.
 *
 * @param <F> a parsed frame
 * @param <L> a listener, which only the platform knows how to call
 */
public final class Client<F extends Frame, L> {
  public static final String CONNECTING = "connecting";
  public static final String OPEN = "open";
  public static final String RECONNECTING = "reconnecting";
  public static final String CLOSED = "closed";

  private final Platform<F, L> platform;
  private final int maxBacklog;
  private final ReconnectingSocket<F> socket;
  private final Outbox<F> outbox;
  private final SubscriptionTable<L> subscriptions = new SubscriptionTable<>();

  private String state = CLOSED;
  private long lastId;
  // Counts gaps, so that a late answer does not reach another request with the same id.
  private int epoch;
  private @Nullable Runnable onDrained;
  private @Nullable String endCode;
  private String endMessage = "";

  /** Makes a client that holds up to {@code maxBacklog} characters for the hub. */
  public Client(Platform<F, L> platform, Clock clock, int maxBacklog) {
    this.platform = platform;
    this.maxBacklog = maxBacklog;
    this.socket = new ReconnectingSocket<>(platform, clock, new SocketEvents());
    this.outbox = new Outbox<>(clock, socket, this::reportFailure);
  }

  /** Connects now: at first, after {@link #leave}, or without waiting out a back-off. */
  public void connect() {
    if (endCode == null) {
      socket.connect();
      if (state.equals(CLOSED)) {
        enter(CONNECTING);
      }
    }
  }

  /** Says goodbye but keeps the subscriptions, for a page that may be restored. */
  public void leave() {
    socket.sayGoodbye();
    enter(CLOSED);
  }

  /** Says goodbye for good. Open requests, and all later ones, fail with DISCONNECTED. */
  public void close() {
    end(Codes.DISCONNECTED, "The connection is closed; connect again.");
  }

  /** Returns one of the four states. */
  public String state() {
    return state;
  }

  /** Returns the latest {@code welcome} frame, or null before the first. */
  public @Nullable F welcome() {
    return socket.welcome();
  }

  /** Returns the characters held because the hub has not acknowledged them. */
  public int backlog() {
    return outbox.unwrittenChars() + socket.unacknowledgedChars();
  }

  /** Returns how many frames await a reply. */
  public int openRequests() {
    return outbox.awaitedCount();
  }

  /** Runs the task, in place of any earlier one, once the backlog is empty or the client ended. */
  public void whenDrained(Runnable task) {
    onDrained = task;
    socket.ping();
    checkDrained();
  }

  /**
   * Listens without telling the hub: to {@code eventClient:} events, or those sent {@code to} us.
   */
  public ClientSubscription<L> listen(String pattern, L listener) {
    ClientSubscription<L> subscription =
        new ClientSubscription<>(pattern, Protocol.BROADCAST, listener);
    subscriptions.add(subscription);
    return subscription;
  }

  /**
   * Subscribes, now and after every gap. {@code onLive} gets the hub's first reply, and any later
   * refusal; a refusal ends the subscription.
   */
  public ClientSubscription<L> subscribe(
      String pattern, String type, L listener, Consumer<F> onLive) {
    if (pattern.startsWith(Names.CLIENT_PREFIX) && type.equals(Protocol.BROADCAST)) {
      ClientSubscription<L> local = listen(pattern, listener);
      onLive.accept(read("{}"));
      return local;
    }
    ClientSubscription<L> subscription = new ClientSubscription<>(pattern, type, listener);
    subscription.sendOn = () -> sendOn(subscription, onLive);
    subscriptions.add(subscription);
    sendOn(subscription, onLive);
    return subscription;
  }

  /**
   * Ends a subscription, and runs {@code onEnded} once it will get no more events. A claim goes on
   * receiving until the hub confirms, since nobody else would get what is already on its way.
   */
  public void unsubscribe(ClientSubscription<L> subscription, Runnable onEnded) {
    boolean wanted = subscription.isWanted() && subscriptions.contains(subscription);
    subscription.leaving = true;
    boolean last = wanted && !subscriptions.stillWants(subscription.pattern, subscription.type);
    if (!last || !Protocol.isClaim(subscription.type)) {
      subscriptions.remove(subscription);
    }
    if (last) {
      OutgoingFrame<F> off = new OutgoingFrame<>(subscription.frame("off", ++lastId).end(), lastId);
      off.onReply =
          reply -> {
            subscriptions.remove(subscription);
            onEnded.run();
          };
      send(off, null);
    } else {
      onEnded.run();
    }
  }

  /** Emits an event. A refusal comes back as {@code eventClient:error}. */
  public void emit(String event, @Nullable String dataJson, @Nullable String toJson) {
    send(emitFrame(event, dataJson, toJson, Frame.ABSENT), dataJson);
  }

  /** Emits an event that asks for a reply. {@code onReply} is called exactly once. */
  public void request(
      String event,
      @Nullable String dataJson,
      @Nullable String toJson,
      int timeoutMillis,
      Consumer<F> onReply) {
    OutgoingFrame<F> request = emitFrame(event, dataJson, toJson, ++lastId);
    request.onReply = onReply;
    outbox.failAfter(request, timeoutMillis);
    send(request, dataJson);
  }

  private OutgoingFrame<F> emitFrame(
      String event, @Nullable String data, @Nullable String to, long id) {
    JsonBuilder frame = JsonBuilder.frame("emit").text("event", event).number("id", id);
    OutgoingFrame<F> outgoing = new OutgoingFrame<>(frame.json("to", to).endWith("data", data), id);
    outgoing.event = event;
    return outgoing;
  }

  private void sendOn(ClientSubscription<L> subscription, Consumer<F> onLive) {
    long id = ++lastId;
    subscription.requestId = id;
    subscription.heardEarly.clear();
    JsonBuilder frame = subscription.frame("on", id);
    OutgoingFrame<F> on =
        new OutgoingFrame<>(frame.json("again", subscription.confirmed ? "true" : null).end(), id);
    on.onReply =
        reply -> {
          if (subscription.requestId != id) {
            return;
          }
          boolean refused = reply.has("error");
          boolean news = !subscription.confirmed || (refused && endCode == null);
          if (refused) {
            subscriptions.remove(subscription);
          } else if (news && subscription.type.equals(Protocol.UNICAST)) {
            subscriptions.dropUnicast(subscription.pattern);
          }
          subscription.confirmed = true;
          if (news) {
            onLive.accept(reply);
          }
        };
    send(on, null);
  }

  private void send(OutgoingFrame<F> outgoing, @Nullable String dataJson) {
    if (endCode != null) {
      outbox.fail(outgoing, endCode, endMessage);
    } else if (outgoing.event != null
        && !Names.isControl(outgoing.event)
        && backlog() > maxBacklog) {
      outbox.fail(outgoing, Codes.OVERLOADED, "Too much is waiting for the hub; send less.");
    } else if (outbox.fits(outgoing, dataJson)) {
      outbox.add(outgoing);
    }
  }

  private void reportFailure(OutgoingFrame<F> outgoing, String error) {
    if (outgoing.onReply != null) {
      outgoing.onReply.accept(read(new JsonBuilder().json("error", error).end()));
    } else if (outgoing.event != null) {
      announce(Names.ERROR, error);
    } else if (endCode == null && outgoing.answers != Frame.ABSENT) {
      // A reply that cannot be sent: its caller still deserves to learn why.
      outbox.add(OutgoingFrame.reply(outgoing.answers, null, error));
    }
  }

  private void receiveEvent(F event) {
    String name = event.text("event");
    if (name == null) {
      return;
    }
    String lostName = name.equals(Names.DONE) && !event.has("type") ? event.text("data") : null;
    if (lostName != null) {
      subscriptions.dropUnicast(lostName);
    }
    List<L> listeners = subscriptions.listenersFor(name, event);
    Answer answer = new Reply(event.number("id"));
    if (listeners.isEmpty()) {
      answer.send(null, JsonBuilder.error(Codes.NO_LISTENER, "Nobody listens there now.").end());
    } else {
      platform.deliver(event, listeners, answer);
    }
  }

  private void end(String code, String message) {
    if (endCode == null) {
      socket.sayGoodbye();
      endCode = code;
      endMessage = message;
      outbox.failAll(code, message);
      enter(CLOSED);
      checkDrained();
    }
  }

  private void checkDrained() {
    Runnable task = onDrained;
    if (task != null && (backlog() == 0 || endCode != null)) {
      onDrained = null;
      task.run();
    }
  }

  private void enter(String next) {
    if (!state.equals(next)) {
      state = next;
      announce(Names.STATE, JsonText.quote(next));
    }
  }

  /** Fires one of the {@code eventClient:} events for this client's own listeners. */
  public void announce(String name, @Nullable String dataJson) {
    receiveEvent(read(new JsonBuilder().text("event", name).json("data", dataJson).end()));
  }

  private F read(String ownJson) {
    return Objects.requireNonNull(platform.read(ownJson));
  }

  private final class Reply implements Answer {
    private final int askedInEpoch = epoch;
    private long id;

    Reply(long id) {
      this.id = id;
    }

    @Override
    public void send(@Nullable String dataJson, @Nullable String errorJson) {
      if (id != Frame.ABSENT && askedInEpoch == epoch) {
        OutgoingFrame<F> reply = OutgoingFrame.reply(id, dataJson, errorJson);
        id = Frame.ABSENT;
        Client.this.send(reply, errorJson == null ? dataJson : errorJson);
      }
    }
  }

  private final class SocketEvents implements ReconnectingSocket.Listener<F> {
    @Override
    public void welcomed(boolean gap) {
      if (gap) {
        epoch++;
        outbox.startOver(subscriptions::sendAllAgain);
        announce(Names.GAP, null);
      }
      if (socket.isOpen()) {
        enter(OPEN);
      }
      checkDrained();
    }

    @Override
    public void writing() {
      outbox.writeAll();
    }

    @Override
    public void received(F frame) {
      if ("reply".equals(frame.text("op"))) {
        outbox.settle(frame);
      } else {
        receiveEvent(frame);
      }
    }

    @Override
    public void acknowledged() {
      checkDrained();
    }

    @Override
    public void interrupted() {
      if (state.equals(OPEN)) {
        enter(RECONNECTING);
      }
    }

    @Override
    public void closedByHub(String code, String message) {
      announce(Names.ERROR, JsonBuilder.error(code, message).end());
      if (Codes.isFinal(code)) {
        end(code, message);
      }
    }
  }
}
