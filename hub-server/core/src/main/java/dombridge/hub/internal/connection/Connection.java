package dombridge.hub.internal.connection;

import dombridge.hub.internal.routing.Address;
import dombridge.hub.internal.routing.Delivery;
import dombridge.hub.internal.routing.Envelope;
import dombridge.hub.internal.routing.Failure;
import dombridge.hub.internal.routing.Identity;
import dombridge.hub.internal.routing.Member;
import dombridge.wire.Codes;
import dombridge.wire.JsonBuilder;
import dombridge.wire.Ledger;
import dombridge.wire.Names;
import dombridge.wire.Protocol;
import java.net.InetAddress;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One client, from its first welcome until it leaves for good, over any number of sockets. */
public final class Connection implements OutputLimiter.Holder {
  private static final Failure TOO_SLOW =
      new Failure(
          Codes.SLOW_CONSUMER,
          "Too much was waiting for you; read and ack sooner, or raise the hub's --max-backlog.");

  private static final int SIGN_OUT_MILLIS = 1000;

  final String resumeSecret;
  final OutboundQueue output;
  final boolean inProcess;

  private final ConnectionRegistry connections;
  private final Identity identity;
  private final @Nullable String name;
  private final String lineage;
  private @Nullable FrameProcessor frames;
  private @Nullable SocketSession socketSession;
  // That of its latest socket.
  InetAddress address = InetAddress.getLoopbackAddress();
  private boolean polls;
  private boolean cookieCameBack;
  private boolean ackScheduled;
  private boolean askedToCatchUp;
  private boolean wasFull;
  private boolean signingOut;
  private boolean ending;
  private boolean ended;
  private boolean closedOnPurpose;
  private @Nullable Runnable cancelExpiry;
  private @Nullable Runnable cancelSignInExpiry;
  private @Nullable HostRequest hostRequest;
  private @Nullable Runnable cancelLoginWatch;

  Connection(
      ConnectionRegistry connections, Identity identity, Hello hello, UpgradeRequest upgrade) {
    this.connections = connections;
    this.identity = identity;
    this.name = hello.name();
    this.lineage = hello.lineage(identity);
    this.inProcess = upgrade.inProcess();
    this.resumeSecret =
        connections.sessions.issueTo(identity.trusted() ? null : upgrade.hostUser());
    this.output = new OutboundQueue(connections.outputLimiter.quota);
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

  /** Tells whether its latest socket is the HTTP fallback. */
  public boolean polls() {
    return polls;
  }

  /** Returns its place in the router. */
  public Member member() {
    return frames().member;
  }

  @Override
  public boolean isInProcess() {
    return inProcess;
  }

  @Override
  public String lineage() {
    return lineage;
  }

  @Override
  public boolean isLive() {
    return socketSession != null && !ending;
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
    if (!signingOut || isOwnUpdate(delivery.event())) {
      send(EncodedMessage.of(delivery, identity.trusted()));
    }
  }

  private static boolean isOwnUpdate(Envelope event) {
    return event.name().equals(Names.PATCH)
        && event.to() != null
        && event.to().kind() == Address.Kind.CONNECTION;
  }

  @Override
  public void endTooSlow() {
    end(TOO_SLOW);
  }

  // An ack does not finish a stalled write.
  @Override
  public long heldBytes() {
    return backlog() + (socketSession == null ? 0 : socketSession.stalledBytes());
  }

  void send(EncodedMessage message) {
    if (ended || ending) {
      message.reportLoss();
      return;
    }
    output.add(message);
    if (backlog() > maxBacklog() && output.ledger.size() > 1) {
      endSoon();
    } else if (backlog() > maxBacklog() / 4 && !askedToCatchUp) {
      // A client that acks only by the clock could otherwise be dropped while keeping up.
      askedToCatchUp = true;
      output.ping();
    }
    flushSoon();
    connections.outputLimiter.enforceSoon();
  }

  /** Joins the router. The welcome must have been written, since events may follow at once. */
  void start() {
    frames = new FrameProcessor(this, connections);
  }

  /** Ends it when its sign-in does, since a tab may stay open for longer. */
  void endAt(long epochMillis) {
    if (epochMillis != Long.MAX_VALUE) {
      long left = connections.sessions.millisUntil(epochMillis);
      cancelSignInExpiry =
          connections.loop.schedule(
              (int) Math.max(0, Math.min(left, Integer.MAX_VALUE)),
              left > 0 ? () -> endAt(epochMillis) : () -> end(ConnectionRegistry.SESSION_CHANGED));
    }
  }

  /**
   * If it has a request open, leaves it a moment for the answer and the updates that come with
   * that, such as a notice. It can send nothing meanwhile, and hears nothing else.
   */
  void signOut() {
    if (!signingOut && frames().hasOpenRequests()) {
      signingOut = true;
      connections.loop.schedule(SIGN_OUT_MILLIS, () -> end(ConnectionRegistry.KICKED));
    }
  }

  boolean isSigningOut() {
    return signingOut;
  }

  FrameProcessor frames() {
    return Objects.requireNonNull(frames);
  }

  /** Tells whether a socket with these credentials may take this connection over. */
  boolean belongsTo(boolean trusted, @Nullable String user, UpgradeRequest upgrade) {
    if (trusted != identity.trusted()
        || !Objects.equals(user, identity.user())
        || ending
        || signingOut) {
      return false;
    }
    return trusted
        || (upgrade.returning() ? upgrade.session().equals(identity.session()) : !cookieCameBack);
  }

  void attach(SocketSession next, UpgradeRequest upgrade, boolean resumed) {
    if (socketSession != null) {
      socketSession.abort();
    }
    stopExpiry();
    socketSession = next;
    address = next.address;
    polls = next.polls;
    cookieCameBack |= upgrade.returning();
    askedToCatchUp = false;
    followLogin(identity.trusted() ? null : upgrade.host());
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
    socketSession = null;
    closedOnPurpose = onPurpose;
    cancelExpiry = connections.awaitResumption(this);
  }

  /** Tells whether it is a page that has no socket because it closed its last one itself. */
  boolean hasProbablyLeft() {
    return socketSession == null && closedOnPurpose && !identity.trusted();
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
      connections.router.deliverWaiting(member());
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

  /**
   * Keeps the user's HTTP session alive, unless the page sends this event by itself on connecting.
   */
  void noteActivity(String event) {
    if (hostRequest != null && !event.equals(Names.DOM_READY) && !event.equals(Names.OPEN_VIEW)) {
      hostRequest.noteActivity();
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
    followLogin(null);
    if (cancelSignInExpiry != null) {
      cancelSignInExpiry.run();
    }
    if (socketSession != null) {
      socketSession.close(reason);
      socketSession = null;
    } else if (reason != null) {
      connections.router.countRefusal(reason.code());
    }
    connections.forget(this);
    output.discard();
  }

  private void followLogin(@Nullable HostRequest next) {
    if (cancelLoginWatch != null) {
      cancelLoginWatch.run();
      cancelLoginWatch = null;
    }
    hostRequest = next;
    if (next != null) {
      connections.hostRequests().put(identity.connection(), next);
      cancelLoginWatch =
          next.watch(() -> connections.loop.execute(() -> end(ConnectionRegistry.LOGIN_ENDED)));
    }
  }

  // Ending changes the router's tables, which may be in use further up the stack.
  private void endSoon() {
    ending = true;
    connections.loop.soon(this::endTooSlow);
  }

  private long roomForClaims() {
    return Math.min(maxBacklog() * 3 / 4, connections.outputLimiter.quota.limit() / 2);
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
    if (socketSession != null) {
      socketSession.flushSoon();
    }
  }

  private void stopExpiry() {
    if (cancelExpiry != null) {
      cancelExpiry.run();
      cancelExpiry = null;
    }
  }
}
