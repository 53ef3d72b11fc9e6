package dombridge.hub.http;

import dombridge.hub.connection.Connections;
import dombridge.hub.routing.Identity;
import dombridge.hub.web.RouteContext;
import dombridge.wire.Codes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The open streams, and the bounds that they share. */
final class Streams {
  // Jetty's buffers for a request in progress, and one write.
  private static final int HEAP_BYTES_PER_STREAM = 48 * 1024;
  private static final int BYTES_PER_LINE = 48;
  private static final int BYTES_PER_HOLDER = 8;

  final RouteContext hub;
  final Pace pace;

  private final Set<EventStream> open = new LinkedHashSet<>();
  private final long maxOpen;
  private long heldBytes;
  private boolean sheddingSoon;
  private boolean closed;

  Streams(RouteContext hub, Pace pace) {
    this.hub = hub;
    this.pace = pace;
    this.maxOpen =
        Math.min(
            hub.connections().limits().maxConnections(),
            Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_STREAM);
  }

  int count() {
    return open.size();
  }

  void open(Exchange exchange, Identity reader, Mask mask) {
    if (closed || (!reader.trusted() && hub.connections().isDraining())) {
      throw new Refusal(Connections.RESTARTING);
    }
    if (open.size() >= maxOpen) {
      throw new Refusal(
          Codes.OVERLOADED,
          "The hub is full of streams; try later, or raise --max-connections and java's -Xmx.");
    }
    var stream = new EventStream(this, exchange, reader);
    open.add(stream);
    stream.listen(mask);
  }

  void forget(EventStream stream) {
    open.remove(stream);
  }

  void close() {
    closed = true;
    List.copyOf(open).forEach(stream -> stream.end(Connections.RESTARTING));
  }

  /** Counts a line against the output budget: its bytes once, however many streams hold it. */
  void hold(Line line) {
    long bytes = weight(line);
    line.holders++;
    heldBytes += bytes;
    hub.outputBudget().take(bytes);
    if (!sheddingSoon && holdTooMuch()) {
      sheddingSoon = true;
      hub.loop().soon(this::shed);
    }
  }

  void release(Line line) {
    line.holders--;
    long bytes = weight(line);
    heldBytes -= bytes;
    hub.outputBudget().giveBack(bytes);
  }

  // The budget is shared, and connections would be dropped for what stalled streams hold.
  private boolean holdTooMuch() {
    return heldBytes > hub.outputBudget().limit() / 4;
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
