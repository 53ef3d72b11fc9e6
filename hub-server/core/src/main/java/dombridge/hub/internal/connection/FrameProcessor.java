package dombridge.hub.internal.connection;

import dombridge.hub.internal.json.JsonObject;
import dombridge.hub.internal.routing.Address;
import dombridge.hub.internal.routing.Caller;
import dombridge.hub.internal.routing.Envelope;
import dombridge.hub.internal.routing.Failure;
import dombridge.hub.internal.routing.Identity;
import dombridge.hub.internal.routing.Member;
import dombridge.hub.internal.routing.Router;
import dombridge.hub.internal.routing.SubscribeRequest;
import dombridge.hub.internal.util.Texts;
import dombridge.wire.Codes;
import dombridge.wire.Frame;
import dombridge.wire.JsonBuilder;
import dombridge.wire.Protocol;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Carries out the frames that one connection sends after its welcome. */
final class FrameProcessor {
  private static final int MAX_ECHOED_NAME_LENGTH = 300;

  private static final Failure STOPPING =
      Failure.repeatable(Codes.RESTARTING, ConnectionRegistry.RESTARTING.message());

  final Member member;
  private final Connection connection;
  private final ConnectionRegistry connections;
  private final Router router;
  private final Identity identity;
  private final RateLimiter rate;
  private int openRequests;

  FrameProcessor(Connection connection, ConnectionRegistry connections) {
    this.connection = connection;
    this.connections = connections;
    this.router = connections.router;
    this.identity = connection.identity();
    this.rate = new RateLimiter(identity.trusted() ? 0 : connections.limits.maxRate());
    this.member = router.joinAsConnection(connection);
  }

  void process(JsonObject frame) {
    String op = Objects.requireNonNullElse(frame.text("op"), "");
    switch (op) {
      case "ack" -> {
        if (!connection.acknowledge(frame.number("n"))) {
          badFrame("An ack's \"n\" is the number of frames received; fix the count.");
        }
      }
      case "ping" -> connection.ackNow();
      case "close" -> connection.end(null);
      case "emit", "on", "off", "reply" -> counted(op, frame);
      default -> badFrame("Give each frame an \"op\": on, off, emit, reply, ack, ping or close.");
    }
  }

  boolean hasOpenRequests() {
    return openRequests > 0;
  }

  private void counted(String op, JsonObject frame) {
    connection.countReceived(frame.length());
    if (connection.isSigningOut()) {
      return;
    }
    long id = frame.number("id");
    if (id == Frame.ABSENT && (frame.has("id") || op.equals("reply"))) {
      badFrame("Make \"id\" an integer.");
      return;
    }
    if (op.equals("reply")) {
      router.reply(member, id, frame.json("data"), FailureCodec.failureIn(frame));
      return;
    }
    String name = frame.text("event");
    if (name == null) {
      badFrame("Give each on, off and emit an \"event\" that is a string.");
      return;
    }
    Failure refusal = rate.spend(connections.loop.now());
    if (op.equals("emit")) {
      emit(frame, name, id, refusal);
    } else if (refusal != null) {
      new FrameCaller(id, name, true).fail(refusal);
    } else if (op.equals("on")) {
      String type = frame.has("type") ? String.valueOf(frame.text("type")) : Protocol.BROADCAST;
      var request = new SubscribeRequest(name, type, id, frame.flag("again"));
      router.subscribe(member, request, new FrameCaller(id, name, true));
    } else {
      router.unsubscribe(member, name, frame.text("type"), new FrameCaller(id, name, true));
    }
  }

  private void emit(JsonObject frame, String name, long id, @Nullable Failure overRate) {
    FrameCaller caller = new FrameCaller(id, name, false);
    Address address = EnvelopeCodec.readAddress(frame.object("to"));
    long timeout = frame.has("timeout") ? frame.number("timeout") : Protocol.DEFAULT_TIMEOUT_MILLIS;
    Failure refusal = overRate != null ? overRate : refusal(frame, address, timeout, id);
    if (refusal != null) {
      router.reportFailure(name, identity, refusal);
      caller.fail(refusal);
      return;
    }
    connection.noteActivity(name);
    var event = new Envelope(name, frame.json("data"), identity, address);
    int timeoutMillis = (int) Math.min(timeout, Integer.MAX_VALUE);
    if (id == Frame.ABSENT) {
      router.emit(event, timeoutMillis, caller);
    } else {
      router.request(event, timeoutMillis, caller);
    }
  }

  private @Nullable Failure refusal(JsonObject frame, @Nullable Address to, long timeout, long id) {
    if (timeout < 0) {
      return new Failure(Codes.BAD_FRAME, "Make \"timeout\" a whole number of milliseconds.");
    }
    if (frame.has("to") && to == null) {
      return new Failure(
          Codes.BAD_FRAME, "Make \"to\" an object with one of connection, session, room or all.");
    }
    if (identity.trusted()) {
      return null;
    }
    if (timeout > Limits.MAX_UNTRUSTED_TIMEOUT_MILLIS) {
      return Limits.TIMEOUT_TOO_LONG;
    }
    if (id != Frame.ABSENT && openRequests > Limits.MAX_UNTRUSTED_REQUESTS) {
      return Limits.TOO_MANY_REQUESTS;
    }
    return id != Frame.ABSENT && connections.isStopping() ? STOPPING : null;
  }

  private void badFrame(String message) {
    connection.end(new Failure(Codes.BAD_FRAME, message));
  }

  /** Tells the client how one of its frames ended: by reply, or without an id by an event. */
  private final class FrameCaller implements Caller {
    private final long id;
    private final String name;
    private final boolean countsFailure;

    // The router counts the failures of emits itself.
    FrameCaller(long id, String name, boolean countsFailure) {
      this.countsFailure = countsFailure;
      this.id = id;
      this.name = name;
      if (id != Frame.ABSENT) {
        openRequests++;
      }
    }

    @Override
    public void succeed(@Nullable String dataJson) {
      if (id != Frame.ABSENT) {
        reply(dataJson, null);
      }
    }

    @Override
    public void fail(Failure failure) {
      if (countsFailure) {
        router.countRefusal(failure.code());
      }
      if (id != Frame.ABSENT) {
        reply(null, FailureCodec.write(failure).end());
      } else {
        String echoed = Texts.truncate(name, MAX_ECHOED_NAME_LENGTH);
        connection.deliver(router.errorNotice(echoed, failure));
      }
    }

    private void reply(@Nullable String dataJson, @Nullable String errorJson) {
      openRequests--;
      connection.send(new EncodedMessage(JsonBuilder.reply(id, dataJson, errorJson)));
      if (connection.isSigningOut() && openRequests == 0) {
        connections.loop.soon(() -> connection.end(ConnectionRegistry.KICKED));
      }
    }
  }
}
