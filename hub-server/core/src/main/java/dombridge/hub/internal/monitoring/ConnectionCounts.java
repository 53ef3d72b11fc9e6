package dombridge.hub.internal.monitoring;

import dombridge.hub.internal.connection.Connection;
import dombridge.hub.internal.transport.TransportContext;

/**
 * What a hub holds at one moment. Pages and modules include those awaiting resumption.
 *
 * @param polling how many are on the HTTP fallback
 */
public record ConnectionCounts(
    int pages,
    int modules,
    int polling,
    int awaitingResumption,
    int openRequests,
    long backlogBytes) {
  /** Counts, on the loop. */
  static ConnectionCounts take(TransportContext hub) {
    int pages = 0;
    int modules = 0;
    int polling = 0;
    int away = 0;
    long backlog = 0;
    for (Connection connection : hub.connections().all()) {
      if (!connection.identity().trusted()) {
        pages++;
      } else if (!connection.isInProcess()) {
        modules++;
      }
      polling += connection.isLive() && connection.polls() ? 1 : 0;
      away += connection.isLive() ? 0 : 1;
      backlog += connection.backlog();
    }
    return new ConnectionCounts(
        pages, modules, polling, away, hub.router().openRequests(), backlog);
  }
}
