package dombridge.hub.internal.httpapi;

import dombridge.hub.internal.connection.ConnectionRegistry;
import dombridge.hub.internal.jetty.JettyExchange;
import dombridge.hub.internal.routing.Identity;
import dombridge.hub.internal.routing.RefusalException;
import dombridge.hub.internal.transport.HubContext;
import dombridge.hub.internal.util.MemoryBudget;
import dombridge.hub.internal.util.Quota;
import dombridge.wire.Codes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The open streams, and the bounds that they share. */
final class EventStreams {
  // Jetty's buffers for a request in progress, and one write.
  private static final int BYTES_PER_STREAM = 24 * 1024;
  private static final int BYTES_PER_LINE = 48;
  private static final int BYTES_PER_HOLDER = 8;

  final HubContext hub;
  final Timeouts timeouts;

  private final Set<EventStream> open = new LinkedHashSet<>();
  private final Quota quota;
  private long heldBytes;
  private boolean sheddingSoon;
  private boolean closed;

  EventStreams(HubContext hub, Timeouts timeouts) {
    this.hub = hub;
    this.timeouts = timeouts;
    this.quota = hub.memory().quota(MemoryBudget.Use.STREAMS);
  }

  int count() {
    return open.size();
  }

  void open(JettyExchange exchange, Identity reader, Mask mask) {
    if (closed || (!reader.trusted() && hub.connections().isDraining())) {
      throw new RefusalException(ConnectionRegistry.RESTARTING);
    }
    if (open.size() >= hub.connections().limits().maxConnections()
        || !quota.tryAcquire(BYTES_PER_STREAM)) {
      throw new RefusalException(
          Codes.OVERLOADED,
          "The hub is full of streams; try later, or raise --max-connections and --max-memory.");
    }
    var stream = new EventStream(this, exchange, reader);
    open.add(stream);
    stream.listen(mask);
  }

  void forget(EventStream stream) {
    if (open.remove(stream)) {
      quota.release(BYTES_PER_STREAM);
    }
  }

  void close() {
    closed = true;
    List.copyOf(open).forEach(stream -> stream.end(ConnectionRegistry.RESTARTING));
  }

  /** Counts a line against the output budget: its bytes once, however many streams hold it. */
  void hold(Line line) {
    long bytes = weight(line);
    line.holders++;
    heldBytes += bytes;
    hub.memory().quota(MemoryBudget.Use.OUTPUT).acquire(bytes);
    if (!sheddingSoon && holdTooMuch()) {
      sheddingSoon = true;
      hub.loop().soon(this::shed);
    }
  }

  void release(Line line) {
    line.holders--;
    long bytes = weight(line);
    heldBytes -= bytes;
    hub.memory().quota(MemoryBudget.Use.OUTPUT).release(bytes);
  }

  // The budget is shared, and connections would be dropped for what stalled streams hold.
  private boolean holdTooMuch() {
    return heldBytes > hub.memory().quota(MemoryBudget.Use.OUTPUT).limit() / 4;
  }

  private void shed() {
    sheddingSoon = false;
    List<EventStream> furthestBehindFirst = new ArrayList<>(open);
    furthestBehindFirst.sort(Comparator.comparingLong(EventStream::backlog).reversed());
    for (EventStream stream : furthestBehindFirst) {
      if (holdTooMuch()) {
        stream.end(EventStream.TOO_SLOW);
      }
    }
  }

  private static long weight(Line line) {
    return BYTES_PER_HOLDER + (line.holders == 0 ? BYTES_PER_LINE + (long) line.json.length : 0);
  }
}
