package dombridge.hub.connection;

import dombridge.hub.routing.Failure;
import dombridge.hub.routing.Identity;
import dombridge.hub.routing.Router;
import dombridge.hub.runtime.Budget;
import dombridge.hub.runtime.Hints;
import dombridge.hub.runtime.Loop;
import dombridge.hub.secret.Secret;
import dombridge.wire.Codes;
import dombridge.wire.JsonBuilder;
import dombridge.wire.Names;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** All of a hub's connections, live or awaiting resumption, and the limits that they share. */
public final class Connections {
  public static final Failure RESTARTING =
      new Failure(Codes.RESTARTING, "The hub is restarting; connect again shortly.");
  static final Failure KICKED =
      new Failure(Codes.UNAUTHORIZED, "This session has ended; reload the page to start another.");
  // An idle one takes about 5 KB, which leaves the rest of the heap to the budgets.
  private static final int HEAP_BYTES_PER_CONNECTION = 12 * 1024;
  private static final long HEAP_CONNECTIONS =
      Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_CONNECTION;

  // A page that has probably left should not hold up a drain.
  private static final int DRAINING_RESUME_MILLIS = 2000;

  final Loop loop;
  final Router router;
  final Limits limits;
  final Sessions sessions;
  final Reception reception;
  final Backlogs backlogs;

  private final Map<String, Connection> byResumeSecret = new LinkedHashMap<>();
  private final Set<Connection> awaitingResumption = new LinkedHashSet<>();
  private final Set<Port> ports = new HashSet<>();
  private final AtomicInteger sockets = new AtomicInteger();
  private final CompletableFuture<Void> pagesGone = new CompletableFuture<>();
  private final CompletableFuture<Void> socketsClosed = new CompletableFuture<>();
  private final Hints smallHeap =
      new Hints(
          LoggerFactory.getLogger(Connections.class),
          "The hub is full: its heap has room for {} connections. For more, raise java's -Xmx.");
  private int outsiders;
  private int pages;
  private volatile boolean draining;
  private volatile boolean stopping;

  /** Makes the registry. {@code outputBudget} bounds what all connections have not acknowledged. */
  public Connections(Loop loop, Router router, Limits limits, Secret secret, Budget outputBudget) {
    this.loop = loop;
    this.router = router;
    this.limits = limits;
    this.backlogs = new Backlogs(loop, outputBudget, byResumeSecret.values());
    this.sessions = new Sessions(secret);
    this.reception = new Reception(this, secret);
  }

  /** Returns the session keys. */
  public Sessions sessions() {
    return sessions;
  }

  /** Returns the limits. */
  public Limits limits() {
    return limits;
  }

  /** Tells whether another socket may open. Any thread may ask. */
  public boolean hasRoomForSocket() {
    return !stopping && !isFull(sockets.get());
  }

  /** Takes a socket that has just opened, from any thread. */
  public Port accept(Transport transport, Visitor visitor) {
    Port port = new Port(this, transport, visitor);
    if (!visitor.inProcess()) {
      sockets.incrementAndGet();
      loop.execute(() -> ports.add(port));
    }
    loop.execute(port::open);
    return port;
  }

  /** Returns every connection, oldest first. */
  public List<Connection> all() {
    return List.copyOf(byResumeSecret.values());
  }

  /** Ends a session: its connections close for good, and its cookie is no longer accepted. */
  public void kick(String session) {
    sessions.revoke(session);
    for (Connection connection : all()) {
      if (session.equals(connection.identity().session())) {
        connection.end(KICKED);
      }
    }
  }

  /** Refuses new pages from now on. The result completes when the last present one has left. */
  public CompletableFuture<Void> drain() {
    if (!draining) {
      draining = true;
      awaitingResumption.stream()
          .filter(Connection::hasProbablyLeft)
          .toList()
          .forEach(Connection::restartResumeWindow);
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
    all().forEach(connection -> connection.end(RESTARTING));
    List.copyOf(ports).forEach(port -> port.dismiss(RESTARTING));
    checkClosed();
    return socketsClosed;
  }

  boolean isStopping() {
    return stopping;
  }

  @Nullable Connection find(@Nullable String resumeSecret) {
    return byResumeSecret.get(resumeSecret);
  }

  /** Makes room for one more by ending the longest absent, and tells whether there is room. */
  boolean makeRoom() {
    while (isFull(outsiders) && !awaitingResumption.isEmpty()) {
      awaitingResumption.iterator().next().end(null);
    }
    return !isFull(outsiders);
  }

  void start(Port port, Visitor visitor, Hello hello, Identity identity) {
    var connection = new Connection(this, identity, hello, visitor.inProcess());
    byResumeSecret.put(connection.resumeSecret, connection);
    connection.attach(port, visitor, false);
    connection.start();
    count(connection, 1, Names.CONNECTED);
  }

  /** Starts the resume window, and returns what stops it. */
  Runnable awaitResumption(Connection connection) {
    awaitingResumption.add(connection);
    int longest =
        isDraining() && connection.hasProbablyLeft() ? DRAINING_RESUME_MILLIS : Integer.MAX_VALUE;
    int window = (int) Math.min(limits.resumeWindow().toMillis(), longest);
    Runnable cancel = loop.schedule(window, () -> connection.end(null));
    return () -> {
      cancel.run();
      awaitingResumption.remove(connection);
    };
  }

  void forget(Connection connection) {
    byResumeSecret.remove(connection.resumeSecret);
    router.leave(connection.member());
    count(connection, -1, Names.DISCONNECTED);
    checkDrained();
  }

  void portClosed(Port port) {
    if (ports.remove(port)) {
      sockets.decrementAndGet();
      checkClosed();
    }
  }

  private boolean isFull(int count) {
    if (count >= HEAP_CONNECTIONS && count < limits.maxConnections()) {
      smallHeap.give(String.valueOf(HEAP_CONNECTIONS));
    }
    return count >= Math.min(HEAP_CONNECTIONS, limits.maxConnections());
  }

  private void count(Connection connection, int change, String presenceEvent) {
    Identity identity = connection.identity();
    pages += identity.trusted() ? 0 : change;
    outsiders += connection.inProcess ? 0 : change;
    if (!connection.inProcess || !identity.trusted()) {
      router.announce(
          presenceEvent, identity.writeTo(new JsonBuilder()).text("name", connection.name()).end());
    }
  }

  private void checkDrained() {
    if (draining && pages == 0) {
      pagesGone.complete(null);
    }
  }

  private void checkClosed() {
    if (stopping && ports.isEmpty()) {
      socketsClosed.complete(null);
    }
  }
}
