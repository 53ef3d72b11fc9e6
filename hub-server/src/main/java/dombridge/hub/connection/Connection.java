package dombridge.hub.connection;

import dombridge.hub.routing.Delivery;
import dombridge.hub.routing.Envelope;
import dombridge.hub.routing.Failure;
import dombridge.hub.routing.Identity;
import dombridge.hub.routing.Member;
import dombridge.hub.routing.Receiver;
import dombridge.hub.runtime.Tokens;
import dombridge.wire.Codes;
import dombridge.wire.JsonBuilder;
import dombridge.wire.Ledger;
import dombridge.wire.Protocol;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One client, from its first welcome until it leaves for good, over any number of sockets. */
public final class Connection implements Receiver {
  static final Failure TOO_SLOW =
      new Failure(
          Codes.SLOW_CONSUMER,
          "Too much was waiting for you; read and ack sooner, or raise the hub's --max-backlog.");

  final String resumeSecret = Tokens.unguessable();
  final Output output;
  final boolean inProcess;

  private final Connections connections;
  private final Identity identity;
  private final @Nullable String name;
  private final String lineage;
  private @Nullable Commands commands;
  private @Nullable Port port;
  private boolean cookieCameBack;
  private boolean ackScheduled;
  private boolean askedToCatchUp;
  private boolean wasFull;
  private boolean doomed;
  private boolean ended;
  private boolean closedOnPurpose;
  private @Nullable Runnable cancelExpiry;

  Connection(Connections connections, Identity identity, Hello hello, boolean inProcess) {
    this.connections = connections;
    this.identity = identity;
    this.name = hello.name();
    this.lineage = hello.lineage(identity);
    this.inProcess = inProcess;
    this.output = new Output(connections.backlogs.budget);
  }

  @Override
  public Identity identity() {
    return identity;
  }

  /** Returns what the client called itself, which is its own text. */
  public @Nullable String name() {
    return name;
  }

  /** Returns the bytes it has not acknowledged. */
  public long backlog() {
    return output.backlog();
  }

  /** Returns its place in the router. */
  public Member member() {
    return commands().member;
  }

  /** Tells whether it is the hub's own module. */
  public boolean isInProcess() {
    return inProcess;
  }

  @Override
  public String lineage() {
    return lineage;
  }

  @Override
  public boolean isLive() {
    return port != null && !doomed;
  }

  // The rest of the backlog is left for replies and broadcasts, which cannot be refused.
  @Override
  public boolean hasRoomFor(Envelope event) {
    boolean fits = backlog() == 0 || backlog() + event.weight() <= roomForClaims();
    wasFull |= !fits;
    return fits;
  }

  @Override
  public void deliver(Delivery delivery) {
    send(Packet.of(delivery, identity.trusted()));
  }

  /** Returns the bytes that ending it would free. An ack does not finish a stalled write. */
  long heldBytes() {
    return backlog() + (port == null ? 0 : port.stalledBytes());
  }

  void send(Packet packet) {
    if (ended || doomed) {
      packet.reportLoss();
      return;
    }
    output.add(packet);
    if (backlog() > maxBacklog() && output.ledger.size() > 1) {
      doom();
    } else if (backlog() > maxBacklog() / 4 && !askedToCatchUp) {
      // A client that acks only by the clock could otherwise be dropped while keeping up.
      askedToCatchUp = true;
      output.ping();
    }
    flushSoon();
    connections.backlogs.enforceSoon();
  }

  /** Joins the router. The welcome must have been written, since events may follow at once. */
  void start() {
    commands = new Commands(this, connections);
  }

  Commands commands() {
    return Objects.requireNonNull(commands);
  }

  /** Tells whether a socket with these credentials may take this connection over. */
  boolean belongsTo(boolean trusted, @Nullable String user, Visitor visitor) {
    if (trusted != identity.trusted() || !Objects.equals(user, identity.user()) || doomed) {
      return false;
    }
    return trusted
        || (visitor.returning() ? visitor.session().equals(identity.session()) : !cookieCameBack);
  }

  void attach(Port next, Visitor visitor, boolean resumed) {
    if (port != null) {
      port.abort();
    }
    stopExpiry();
    port = next;
    cookieCameBack |= visitor.returning();
    askedToCatchUp = false;
    next.attach(
        this,
        JsonBuilder.frame("welcome")
            .number("v", Protocol.VERSION)
            .text("connection", identity.connection())
            .text("resume", resumeSecret)
            .flag("resumed", resumed)
            .number("n", output.ledger.report())
            .flag("trusted", identity.trusted())
            .number("heartbeat", Limits.HEARTBEAT_MILLIS)
            .number("maxMessage", connections.limits.maxMessage())
            .end());
  }

  /** Its socket is gone; the client has until the end of the resume window to come back. */
  void detach(boolean onPurpose) {
    port = null;
    closedOnPurpose = onPurpose;
    cancelExpiry = connections.awaitResumption(this);
  }

  /** Tells, while it has no socket, whether it is a page that closed that socket itself. */
  boolean hasProbablyLeft() {
    return closedOnPurpose && !identity.trusted();
  }

  /** Starts the resume window again, whose length may have changed. */
  void restartResumeWindow() {
    stopExpiry();
    cancelExpiry = connections.awaitResumption(this);
  }

  boolean acknowledge(long n) {
    askedToCatchUp = false;
    boolean valid = output.acknowledge(n);
    if (wasFull && backlog() <= roomForClaims() / 2) {
      wasFull = false;
      connections.router.revive(member());
    }
    return valid;
  }

  void countReceived(int chars) {
    output.ledger.countReceived(chars);
    if (output.ledger.isAckDue()) {
      flushSoon();
    } else if (!ackScheduled) {
      ackScheduled = true;
      connections.loop.schedule(Ledger.ACK_DELAY_MILLIS, this::ackIfOwed);
    }
  }

  void ackNow() {
    output.ledger.demandAck();
    flushSoon();
  }

  void ping() {
    output.ping();
    flushSoon();
  }

  /** Ends it for good, telling the client why unless it is the one who asked. */
  void end(@Nullable Failure reason) {
    if (ended) {
      return;
    }
    ended = true;
    stopExpiry();
    if (port != null) {
      port.dismiss(reason);
      port = null;
    }
    connections.forget(this);
    output.discard();
  }

  // Ending changes the router's tables, which may be in use further up the stack.
  private void doom() {
    doomed = true;
    connections.loop.soon(() -> end(TOO_SLOW));
  }

  private long roomForClaims() {
    return Math.min(maxBacklog() * 3 / 4, connections.backlogs.budget.limit() / 2);
  }

  private long maxBacklog() {
    long limit = connections.limits.maxBacklog(identity.trusted());
    return inProcess ? Math.max(limit, Limits.DEFAULTS.maxBacklog(true)) : limit;
  }

  private void ackIfOwed() {
    ackScheduled = false;
    if (output.ledger.owesAck()) {
      ackNow();
    }
  }

  private void flushSoon() {
    if (port != null) {
      port.flushSoon();
    }
  }

  private void stopExpiry() {
    if (cancelExpiry != null) {
      cancelExpiry.run();
      cancelExpiry = null;
    }
  }
}
