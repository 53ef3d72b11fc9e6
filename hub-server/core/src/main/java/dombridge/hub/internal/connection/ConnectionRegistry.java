package dombridge.hub.internal.connection;

import dombridge.hub.internal.routing.Failure;
import dombridge.hub.internal.routing.Identity;
import dombridge.hub.internal.routing.Router;
import dombridge.hub.internal.util.FairShares;
import dombridge.hub.internal.util.Loop;
import dombridge.hub.internal.util.MemoryBudget;
import dombridge.hub.internal.util.Quota;
import dombridge.hub.internal.util.Secret;
import dombridge.hub.internal.util.WarnOnceLog;
import dombridge.wire.Codes;
import dombridge.wire.Names;
import java.net.InetAddress;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** All of a hub's connections, live or awaiting resumption, and the limits that they share. */
public final class ConnectionRegistry {
  public static final Failure RESTARTING =
      new Failure(Codes.RESTARTING, "The hub is restarting; connect again shortly.");
  public static final Failure LOGIN_ENDED =
      new Failure(Codes.UNAUTHORIZED, "Your login has ended; sign in again.");
  static final Failure KICKED =
      new Failure(Codes.UNAUTHORIZED, "This session has ended; reload the page to start another.");
  static final Failure SESSION_CHANGED =
      new Failure(Codes.DISCONNECTED, "The browser has signed in or out; connect again.");
  private static final Failure CROWDED_OUT =
      new Failure(
          Codes.OVERLOADED, "The hub is full, and this address holds most of it; try later.");
  // An idle one, with its socket.
  private static final int BYTES_PER_CONNECTION = 5 * 1024;

  // A page that has probably left should not hold up a drain.
  private static final int DRAINING_RESUME_MILLIS = 2000;
  // A page's last events may still be on their way to this process's listeners when it leaves.
  private static final int HOST_REQUEST_GRACE_MILLIS = 5000;

  final Loop loop;
  final Router router;
  final Limits limits;
  final SessionKeys sessions;
  final HandshakeHandler handshakes;
  final OutputLimiter outputLimiter;

  private final Map<String, Connection> byResumeSecret = new LinkedHashMap<>();
  private final FairShares<Connection> awaitingResumption = new FairShares<>();
  private final FairShares<SocketSession> untrustedSockets = new FairShares<>();
  private final Set<SocketSession> socketSessions = new HashSet<>();
  private final Map<String, HostRequest> hostRequests = new ConcurrentHashMap<>();
  private final Quota quota;
  private final LoginLimiter logins;
  private final AtomicInteger sockets = new AtomicInteger();
  private final CompletableFuture<Void> pagesGone = new CompletableFuture<>();
  private final CompletableFuture<Void> socketsClosed = new CompletableFuture<>();
  private final WarnOnceLog fullWarning =
      new WarnOnceLog(
          LoggerFactory.getLogger(ConnectionRegistry.class),
          "The hub is full: its memory has room for {} connections. For more, raise --max-memory"
              + " or java's -Xmx.");
  private int networkConnections;
  private int pages;
  private volatile boolean draining;
  private volatile boolean stopping;

  public ConnectionRegistry(
      Loop loop,
      Router router,
      Limits limits,
      Secret secret,
      SessionKeys sessions,
      MemoryBudget memory) {
    this.quota = memory.quota(MemoryBudget.Use.CONNECTIONS);
    this.loop = loop;
    this.router = router;
    this.limits = limits;
    this.outputLimiter = new OutputLimiter(loop, memory.quota(MemoryBudget.Use.OUTPUT));
    outputLimiter.watch(byResumeSecret.values());
    this.sessions = sessions;
    this.handshakes = new HandshakeHandler(this, secret);
    this.logins = new LoginLimiter(memory.quota(MemoryBudget.Use.LOGINS));
  }

  /** Returns the session keys. */
  public SessionKeys sessions() {
    return sessions;
  }

  /** Returns what bounds the output of connections, and of streams. */
  public OutputLimiter outputLimiter() {
    return outputLimiter;
  }

  /** Returns the request of each page and first paint that has one, by its id. Thread-safe. */
  public Map<String, HostRequest> hostRequests() {
    return hostRequests;
  }

  /** Returns the limits. */
  public Limits limits() {
    return limits;
  }

  /**
   * Tells whether this address may open a socket. A full hub takes room from the address that holds
   * most. Any thread may ask.
   */
  public boolean makeRoomForSocket(InetAddress address) {
    if (stopping || !isFull(sockets.get())) {
      return !stopping;
    }
    SocketSession evicted = untrustedSockets.evictFor(address);
    if (evicted != null) {
      loop.execute(() -> evicted.evict(CROWDED_OUT));
    }
    return evicted != null;
  }

  /** Keeps a module's socket from being closed to make room. */
  void removeFromEvictable(SocketSession socket) {
    untrustedSockets.remove(socket.address, socket);
  }

  /** Returns the one cap on login checks, whichever way they come in. */
  public LoginLimiter logins() {
    return logins;
  }

  /** Takes a socket that has just opened, from any thread. */
  public SocketSession accept(Transport transport, UpgradeRequest upgrade) {
    SocketSession socketSession = new SocketSession(this, transport, upgrade);
    if (!upgrade.inProcess()) {
      sockets.incrementAndGet();
      untrustedSockets.add(socketSession.address, socketSession);
      loop.execute(
          () -> {
            socketSessions.add(socketSession);
            updateQuota();
          });
    }
    loop.execute(socketSession::open);
    return socketSession;
  }

  /** Returns every connection, oldest first. */
  public List<Connection> all() {
    return List.copyOf(byResumeSecret.values());
  }

  /**
   * Ends a session: its connections close for good, and its cookie is no longer accepted. The task
   * runs on the loop once that would outlast a restart.
   */
  public void kick(String session, Runnable onStored) {
    sessions.revoked().add(session, () -> loop.execute(onStored));
    end(each -> session.equals(each.identity().session()) && !each.isSigningOut(), KICKED);
  }

  /** Lets a page whose session is about to be kicked hear the rest of what its listener says. */
  public void signOut(String connection) {
    all().stream()
        .filter(each -> each.identity().connection().equals(connection))
        .forEach(Connection::signOut);
  }

  /** Stops accepting a session's cookie, and leaves its connections open. */
  public void revoke(String session) {
    sessions.revoked().add(session, () -> {});
  }

  /** Has a session's connections start anew, with the cookie that their browser has by now. */
  public void reconnect(String session) {
    end(connection -> session.equals(connection.identity().session()), SESSION_CHANGED);
  }

  /** Refuses new pages from now on. The result completes when the last present one has left. */
  public CompletableFuture<Void> drain() {
    if (!draining) {
      draining = true;
      all().stream().filter(Connection::hasProbablyLeft).forEach(Connection::restartResumeWindow);
    }
    checkDrained();
    return pagesGone;
  }

  /** Tells whether new pages are refused. Any thread may ask. */
  public boolean isDraining() {
    return draining || stopping;
  }

  /** Refuses new sockets, and new requests from pages. */
  public void beginStopping() {
    stopping = true;
  }

  /** Closes everything with RESTARTING. The result completes when every socket has closed. */
  public CompletableFuture<Void> closeAll() {
    end(connection -> true, RESTARTING);
    return closeSockets();
  }

  /** Like {@link #closeAll}, but for the connections of this process. */
  public CompletableFuture<Void> closeSockets() {
    end(connection -> !connection.inProcess, RESTARTING);
    List.copyOf(socketSessions).forEach(socketSession -> socketSession.close(RESTARTING));
    checkClosed();
    return socketsClosed;
  }

  /** Ends these connections for good. */
  public void end(Predicate<Connection> which, Failure reason) {
    all().stream().filter(which).forEach(connection -> connection.end(reason));
  }

  boolean isStopping() {
    return stopping;
  }

  @Nullable Connection find(@Nullable String resumeSecret) {
    return byResumeSecret.get(resumeSecret);
  }

  /** Makes room for one more by ending an absent one, and tells whether there is room. */
  boolean makeRoom() {
    for (Connection absent;
        isFull(networkConnections) && (absent = awaitingResumption.evict()) != null; ) {
      absent.end(null);
    }
    return !isFull(networkConnections);
  }

  void start(SocketSession socketSession, UpgradeRequest upgrade, Hello hello, Identity identity) {
    var connection = new Connection(this, identity, hello, upgrade);
    byResumeSecret.put(connection.resumeSecret, connection);
    connection.attach(socketSession, upgrade, false);
    connection.start();
    connection.endAt(upgrade.expiresAt());
    count(connection, 1, Names.CONNECTED);
  }

  /** Starts the resume window, and returns what stops it. */
  Runnable awaitResumption(Connection connection) {
    awaitingResumption.add(connection.address, connection);
    int longest =
        isDraining() && connection.hasProbablyLeft() ? DRAINING_RESUME_MILLIS : Integer.MAX_VALUE;
    int window = (int) Math.min(limits.resumeWindow().toMillis(), longest);
    Runnable cancel = loop.schedule(window, () -> connection.end(null));
    return () -> {
      cancel.run();
      awaitingResumption.remove(connection.address, connection);
    };
  }

  void forget(Connection connection) {
    byResumeSecret.remove(connection.resumeSecret);
    String id = connection.identity().connection();
    if (hostRequests.containsKey(id)) {
      loop.schedule(HOST_REQUEST_GRACE_MILLIS, () -> hostRequests.remove(id));
    }
    router.leave(connection.member());
    count(connection, -1, Names.DISCONNECTED);
    checkDrained();
  }

  void socketClosed(SocketSession socketSession) {
    if (socketSessions.remove(socketSession)) {
      sockets.decrementAndGet();
      removeFromEvictable(socketSession);
      updateQuota();
      checkClosed();
    }
  }

  private boolean isFull(int count) {
    // When other uses shrink the quota, the connections that are here keep their room.
    long room = Math.max(quota.limit(), quota.used()) / BYTES_PER_CONNECTION;
    if (count >= room && count < limits.maxConnections()) {
      fullWarning.warn(String.valueOf(room));
    }
    return count >= Math.min(room, limits.maxConnections());
  }

  private void updateQuota() {
    long count = Math.max(socketSessions.size(), networkConnections);
    quota.acquire(count * BYTES_PER_CONNECTION - quota.used());
  }

  private void count(Connection connection, int change, String presenceEvent) {
    Identity identity = connection.identity();
    pages += identity.trusted() ? 0 : change;
    networkConnections += connection.inProcess ? 0 : change;
    updateQuota();
    if (!connection.inProcess || !identity.trusted()) {
      router.announce(presenceEvent, identity, connection.name());
    }
  }

  private void checkDrained() {
    if (draining && pages == 0) {
      pagesGone.complete(null);
    }
  }

  private void checkClosed() {
    if (stopping && socketSessions.isEmpty()) {
      socketsClosed.complete(null);
    }
  }
}
