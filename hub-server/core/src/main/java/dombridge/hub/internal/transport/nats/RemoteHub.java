package dombridge.hub.internal.transport.nats;

import dombridge.hub.internal.connection.FailureCodec;
import dombridge.hub.internal.json.JsonObject;
import dombridge.hub.internal.routing.Caller;
import dombridge.hub.internal.routing.Delivery;
import dombridge.hub.internal.routing.Envelope;
import dombridge.hub.internal.routing.Failure;
import dombridge.hub.internal.routing.ForwardedEvent;
import dombridge.hub.internal.routing.Identity;
import dombridge.hub.internal.routing.Receiver;
import dombridge.hub.internal.routing.RemoteRoutes;
import dombridge.hub.internal.routing.RouteEntry;
import dombridge.wire.JsonBuilder;
import dombridge.wire.Protocol;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Another hub: a receiver to the router, and the reader of what that hub sends here. */
final class RemoteHub implements Receiver {
  final String id;
  final SequencedChannel channel;

  /** The last round of {@link SyncBarrier} that it has answered. */
  long answeredRound;

  /** Whether it let a round time out, and is not waited for until it is heard again. */
  boolean lagging;

  long lastHeard;

  private record Sent(long number, Runnable lossReport) {}

  private final RemoteHubs remotes;
  // The latest plain event of each sender and claimed name, until the other hub has counted it.
  private final Map<String, Sent> unconfirmed = new HashMap<>();
  private @Nullable RemoteRoutes routes;
  private @Nullable Snapshot incoming;
  private boolean met;
  private boolean introduced;
  private boolean awaitsSnapshot = true;
  private boolean returning;

  RemoteHub(String id, SequencedChannel channel, RemoteHubs remotes) {
    this.id = id;
    this.channel = channel;
    this.remotes = remotes;
  }

  @Override
  public Identity identity() {
    return new Identity(id, null, true, null);
  }

  @Override
  public boolean isLive() {
    return !remotes.isCutOff();
  }

  @Override
  public boolean isResponsive() {
    return isLive() && !lagging;
  }

  @Override
  public void deliver(Delivery delivery) {
    if (isLive()) {
      channel.sendEvent(delivery.encoded(remotes.encoding));
      Runnable report = delivery.lossReport();
      if (report != null) {
        Envelope event = delivery.event();
        unconfirmed.put(
            event.sender().connection() + event.name(), new Sent(channel.eventsSent(), report));
      }
    } else {
      channel.loseEvent();
    }
  }

  boolean isPresent() {
    return routes != null;
  }

  boolean awaitsSnapshot() {
    return awaitsSnapshot;
  }

  /** Adds it to the router, if it is new or had been presumed dead. */
  void admit() {
    if (routes != null) {
      return;
    }
    routes = new RemoteRoutes(remotes.router(), this);
    lastHeard = remotes.now();
    if (met) {

      returning = true;
      askForSnapshot();
    }
    met = true;
    remotes.sendSnapshot(channel);
  }

  void remove() {
    if (routes != null) {
      RemoteRoutes closing = routes;
      routes = null;
      closing.close();
    }
  }

  /** Tells the senders of plain events that it never confirmed. */
  void reportUnconfirmed() {
    unconfirmed.values().forEach(sent -> sent.lossReport.run());
    unconfirmed.clear();
  }

  void abandonRequests() {
    if (routes != null) {
      routes.abandonRequests();
    }
  }

  /** Sends a heartbeat, whose sequence numbers also show the other hub any loss at the end. */
  void tick() {
    if (awaitsSnapshot && incoming == null) {
      askForSnapshot();
    } else {
      channel.send(JsonBuilder.frame("tick").number("events", channel.eventsReceived()).end());
    }
  }

  void receive(JsonObject header, List<JsonObject> lines) {
    lastHeard = remotes.now();
    lagging = false;
    SequencedChannel.Loss loss = channel.begin(header);
    if (loss != SequencedChannel.Loss.NONE) {
      incoming = null;
      askForSnapshot();
      remotes.recoverFrom(loss);
    }
    for (JsonObject line : lines) {
      if (routes != null) {
        read(ClusterCodec.text(line, "op"), line, routes);
      }
    }
  }

  private void read(String op, JsonObject line, RemoteRoutes into) {
    switch (op) {
      case "event" -> {
        channel.countEvent();
        ForwardedEvent forwarded = ClusterCodec.readEvent(line);
        into.arrive(
            forwarded, forwarded.request() ? replyTo(line.number("id")) : refusalsOf(forwarded));
      }
      case "reply" ->
          into.reply(line.number("id"), line.json("data"), FailureCodec.failureIn(line));
      case "note" ->
          remotes.controlMessages.read(ClusterCodec.text(line, "topic"), line.json("note"));
      case "tick" -> unconfirmed.values().removeIf(sent -> sent.number <= line.number("events"));
      case "round" -> remotes.answerRound(this, line.number("n"));
      case "answer" -> remotes.barrier.answered(this, line.number("n"));
      case "resend" -> remotes.sendSnapshot(channel);
      case "snapshot" -> incoming = new Snapshot();
      case "complete" -> adopt(into);
      case "bye" -> remotes.remove(this);
      default -> readState(op, line, into);
    }
  }

  private void readState(String op, JsonObject line, RemoteRoutes into) {
    if (incoming != null) {
      incoming.read(op, line);
      return;
    }
    // After a loss an entry may depend on one that is missing, and the snapshot will bring both.
    RouteEntry entry = op.equals("fact") && !awaitsSnapshot ? ClusterCodec.readEntry(line) : null;
    if (entry != null) {
      into.set(entry, line.flag("holds"));
    }
  }

  private void adopt(RemoteRoutes into) {
    Snapshot snapshot = incoming;
    if (snapshot == null) {
      return;
    }
    incoming = null;
    awaitsSnapshot = false;
    if (into.replaceWith(snapshot.entries) && introduced) {
      // Nothing was routed to the clients that this hub did not know of, so they must be told.
      channel.loseEvent();
      tick();
    }
    introduced = true;
    if (returning) {
      returning = false;
      into.announceReturn();
    }
    remotes.adopt(snapshot);
  }

  private void askForSnapshot() {
    awaitsSnapshot = true;
    channel.send(JsonBuilder.frame("resend").end());
  }

  private Caller replyTo(long requestId) {
    return new Caller() {
      @Override
      public void succeed(@Nullable String dataJson) {
        channel.send(JsonBuilder.reply(requestId, dataJson, null));
      }

      @Override
      public void fail(Failure failure) {
        channel.send(JsonBuilder.reply(requestId, null, FailureCodec.write(failure).end()));
      }
    };
  }

  private Caller refusalsOf(ForwardedEvent forwarded) {
    if (!Protocol.isClaim(forwarded.type())) {
      return Caller.NOBODY;
    }
    String name = forwarded.event().name();
    String sender = forwarded.event().sender().connection();
    return new Caller() {
      @Override
      public void succeed(@Nullable String dataJson) {}

      @Override
      public void fail(Failure failure) {
        remotes.router().refusals().report(sender, name, failure);
      }
    };
  }
}
