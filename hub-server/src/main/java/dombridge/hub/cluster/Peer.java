package dombridge.hub.cluster;

import dombridge.hub.connection.Replies;
import dombridge.hub.json.JsonObject;
import dombridge.hub.routing.Arrival;
import dombridge.hub.routing.Caller;
import dombridge.hub.routing.Delivery;
import dombridge.hub.routing.Envelope;
import dombridge.hub.routing.Fact;
import dombridge.hub.routing.Failure;
import dombridge.hub.routing.Identity;
import dombridge.hub.routing.Mirror;
import dombridge.hub.routing.Receiver;
import dombridge.wire.JsonBuilder;
import dombridge.wire.Protocol;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Another hub: a receiver to the router, and the reader of what that hub sends here. */
final class Peer implements Receiver {
  final String id;
  final Channel channel;

  /** The last round of {@link Rounds} that it has answered. */
  long answeredRound;

  /** Whether it let a round time out, and is not waited for until it is heard again. */
  boolean lagging;

  long lastHeard;

  private record Sent(long number, Runnable lossReport) {}

  private final Peers peers;
  // The latest plain event of each sender and claimed name, until the other hub has counted it.
  private final Map<String, Sent> unconfirmed = new HashMap<>();
  private @Nullable Mirror mirror;
  private @Nullable Snapshot incoming;
  private boolean met;
  private boolean introduced;
  private boolean awaitsSnapshot = true;
  private boolean returning;

  Peer(String id, Channel channel, Peers peers) {
    this.id = id;
    this.channel = channel;
    this.peers = peers;
  }

  @Override
  public Identity identity() {
    return new Identity(id, null, true, null);
  }

  @Override
  public boolean isLive() {
    return !peers.isCutOff();
  }

  @Override
  public boolean isInTouch() {
    return isLive() && !lagging;
  }

  @Override
  public void deliver(Delivery delivery) {
    if (isLive()) {
      channel.sendEvent(delivery.encoded(peers.encoding));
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
    return mirror != null;
  }

  boolean awaitsSnapshot() {
    return awaitsSnapshot;
  }

  /** Admits it to the router, if it is new or was given up for dead. */
  void admit() {
    if (mirror != null) {
      return;
    }
    mirror = new Mirror(peers.router(), this);
    lastHeard = peers.now();
    if (met) {

      returning = true;
      askForSnapshot();
    }
    met = true;
    peers.sendSnapshot(channel);
  }

  void dismiss() {
    if (mirror != null) {
      Mirror closing = mirror;
      mirror = null;
      closing.close();
    }
  }

  /** Tells the senders whose plain events it may have taken with it. */
  void reportUnconfirmed() {
    unconfirmed.values().forEach(sent -> sent.lossReport.run());
    unconfirmed.clear();
  }

  void abandonRequests() {
    if (mirror != null) {
      mirror.abandonRequests();
    }
  }

  /** Also shows the other hub whether it missed the end of the stream. */
  void tick() {
    if (awaitsSnapshot && incoming == null) {
      askForSnapshot();
    } else {
      channel.send(JsonBuilder.frame("tick").number("events", channel.eventsReceived()).end());
    }
  }

  void receive(JsonObject header, List<JsonObject> lines) {
    lastHeard = peers.now();
    lagging = false;
    Channel.Loss loss = channel.begin(header);
    if (loss != Channel.Loss.NONE) {
      incoming = null;
      askForSnapshot();
      peers.recoverFrom(loss);
    }
    for (JsonObject line : lines) {
      if (mirror != null) {
        read(Lines.text(line, "op"), line, mirror);
      }
    }
  }

  private void read(String op, JsonObject line, Mirror into) {
    switch (op) {
      case "event" -> {
        channel.countEvent();
        Arrival arrival = Lines.readArrival(line);
        into.arrive(arrival, arrival.request() ? replyTo(line.number("id")) : refusalsOf(arrival));
      }
      case "reply" -> into.reply(line.number("id"), line.json("data"), Replies.failureIn(line));
      case "note" -> peers.notes.read(Lines.text(line, "topic"), line.json("note"));
      case "tick" -> unconfirmed.values().removeIf(sent -> sent.number <= line.number("events"));
      case "round" -> peers.answerRound(this, line.number("n"));
      case "answer" -> peers.rounds.answered(this, line.number("n"));
      case "resend" -> peers.sendSnapshot(channel);
      case "snapshot" -> incoming = new Snapshot();
      case "complete" -> adopt(into);
      case "bye" -> peers.dismiss(this);
      default -> readState(op, line, into);
    }
  }

  private void readState(String op, JsonObject line, Mirror into) {
    if (incoming != null) {
      incoming.read(op, line);
      return;
    }
    // After a loss a fact may lack the one it builds on, and the snapshot will bring both.
    Fact fact = op.equals("fact") && !awaitsSnapshot ? Lines.readFact(line) : null;
    if (fact != null) {
      into.set(fact, line.flag("holds"));
    }
  }

  private void adopt(Mirror into) {
    Snapshot snapshot = incoming;
    if (snapshot == null) {
      return;
    }
    incoming = null;
    awaitsSnapshot = false;
    if (into.replaceWith(snapshot.facts) && introduced) {
      // Nothing was routed to the clients that this hub did not know of, so they must be told.
      channel.loseEvent();
      tick();
    }
    introduced = true;
    if (returning) {
      returning = false;
      into.announceReturn();
    }
    peers.adopt(snapshot);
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
        channel.send(JsonBuilder.reply(requestId, null, failure.toJson().end()));
      }
    };
  }

  private Caller refusalsOf(Arrival arrival) {
    if (!Protocol.isClaim(arrival.type())) {
      return Caller.NOBODY;
    }
    String name = arrival.event().name();
    String sender = arrival.event().sender().connection();
    return new Caller() {
      @Override
      public void succeed(@Nullable String dataJson) {}

      @Override
      public void fail(Failure failure) {
        peers.router().refusals().report(sender, name, failure);
      }
    };
  }
}
