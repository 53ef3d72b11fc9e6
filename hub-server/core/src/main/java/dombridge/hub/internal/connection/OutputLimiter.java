package dombridge.hub.internal.connection;

import dombridge.hub.internal.util.Loop;
import dombridge.hub.internal.util.Quota;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Keeps all connections' output within one budget, at the cost of those furthest behind. */
final class OutputLimiter {
  final Quota quota;

  private final Loop loop;
  private final Collection<Connection> connections;
  private final Set<SocketSession> lingering = new LinkedHashSet<>();
  private long lingeringBytes;
  private boolean pending;

  /** {@code connections} is a live view of them all. */
  OutputLimiter(Loop loop, Quota quota, Collection<Connection> connections) {
    this.loop = loop;
    this.quota = quota;
    this.connections = connections;
  }

  /** Enforces the budget later, for callers in the middle of routing. */
  void enforceSoon() {
    if (!pending && quota.isExceeded()) {
      pending = true;
      loop.soon(this::enforce);
    }
  }

  /** Does now what {@link #enforceSoon} put off. */
  void enforce() {
    if (!pending) {
      return;
    }
    pending = false;
    // Making some room to spare keeps the next frame from causing another search.
    long goal = quota.limit() - quota.limit() / 16;
    for (Connection connection : furthestBehindFirst()) {
      if (quota.used() > goal) {
        connection.end(Connection.TOO_SLOW);
      }
    }
  }

  /** Lets a closing socket finish its write, unless too many are doing so: the oldest then go. */
  void linger(SocketSession socketSession) {
    lingering.add(socketSession);
    lingeringBytes += socketSession.stalledBytes();
    while (lingeringBytes > quota.limit() / 4) {
      lingering.iterator().next().abort();
    }
  }

  void stopLingering(SocketSession socketSession) {
    if (lingering.remove(socketSession)) {
      lingeringBytes -= socketSession.stalledBytes();
    }
  }

  private List<Connection> furthestBehindFirst() {
    // Whoever holds far less than an equal share is not the cause, and would free nothing.
    long harmless = quota.limit() / 8 / Math.max(1, connections.size());
    long heldForModules =
        connections.stream()
            .filter(connection -> connection.identity().trusted())
            .mapToLong(Connection::heldBytes)
            .sum();
    // Pages are many, so together they could otherwise push out a module that is keeping up.
    boolean modulesLast = heldForModules <= quota.limit() * 5 / 8;
    return connections.stream()
        .filter(connection -> connection.heldBytes() > harmless && !connection.inProcess)
        .sorted(
            Comparator.comparing((Connection each) -> modulesLast && each.identity().trusted())
                .thenComparingLong(each -> -each.heldBytes()))
        .toList();
  }
}
