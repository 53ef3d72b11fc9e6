package dombridge.hub.connection;

import dombridge.hub.runtime.Budget;
import dombridge.hub.runtime.Loop;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Keeps all connections' output within one budget, at the cost of those furthest behind. */
final class Backlogs {
  final Budget budget;

  private final Loop loop;
  private final Collection<Connection> connections;
  private final Set<Port> lingering = new LinkedHashSet<>();
  private long lingeringBytes;
  private boolean pending;

  /** {@code connections} is a live view of them all. */
  Backlogs(Loop loop, Budget budget, Collection<Connection> connections) {
    this.loop = loop;
    this.budget = budget;
    this.connections = connections;
  }

  /** Enforces the budget later, for callers in the middle of routing. */
  void enforceSoon() {
    if (!pending && budget.isExceeded()) {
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
    long goal = budget.limit() - budget.limit() / 16;
    for (Connection connection : furthestBehindFirst()) {
      if (budget.used() > goal) {
        connection.end(Connection.TOO_SLOW);
      }
    }
  }

  /** Lets a closing socket finish its write, unless too many are doing so: the oldest then go. */
  void linger(Port port) {
    lingering.add(port);
    lingeringBytes += port.stalledBytes();
    while (lingeringBytes > budget.limit() / 4) {
      lingering.iterator().next().abort();
    }
  }

  void stopLingering(Port port) {
    if (lingering.remove(port)) {
      lingeringBytes -= port.stalledBytes();
    }
  }

  private List<Connection> furthestBehindFirst() {
    // Whoever holds far less than an equal share is not the cause, and would free nothing.
    long harmless = budget.limit() / 8 / Math.max(1, connections.size());
    long heldForModules =
        connections.stream()
            .filter(connection -> connection.identity().trusted())
            .mapToLong(Connection::heldBytes)
            .sum();
    // Pages are many, so together they could otherwise push out a module that is keeping up.
    boolean modulesLast = heldForModules <= budget.limit() * 5 / 8;
    return connections.stream()
        .filter(connection -> connection.heldBytes() > harmless && !connection.inProcess)
        .sorted(
            Comparator.comparing((Connection each) -> modulesLast && each.identity().trusted())
                .thenComparingLong(each -> -each.heldBytes()))
        .toList();
  }
}
