package dombridge.hub.internal.httpapi;

import dombridge.hub.internal.connection.ConnectionRegistry;
import dombridge.hub.internal.jetty.exchange.JettyExchange;
import dombridge.hub.internal.routing.Failure;
import dombridge.hub.internal.routing.Identity;
import dombridge.hub.internal.routing.RefusalException;
import dombridge.hub.internal.transport.TransportContext;
import dombridge.hub.internal.util.FairShares;
import dombridge.hub.internal.util.MemoryBudget;
import dombridge.hub.internal.util.Quota;
import dombridge.wire.Codes;
import java.net.InetAddress;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The open streams, and the bounds that they share. */
final class EventStreams {
  // Jetty's buffers for a request in progress, and one write.
  private static final int BYTES_PER_STREAM = 24 * 1024;

  private static final Failure FULL =
      new Failure(
          Codes.OVERLOADED,
          "The hub is full of streams; try later, or raise --max-connections and --max-memory.");

  final TransportContext hub;
  final Timeouts timeouts;

  private final Set<EventStream> open = new LinkedHashSet<>();
  private final FairShares<EventStream> untrusted = new FairShares<>();
  private final Quota quota;

  private boolean closed;

  EventStreams(TransportContext hub, Timeouts timeouts) {
    this.hub = hub;
    this.timeouts = timeouts;
    this.quota = hub.memory().quota(MemoryBudget.Use.STREAMS);
    hub.connections().outputLimiter().watch(open);
  }

  int count() {
    return open.size();
  }

  void open(JettyExchange exchange, Identity reader, Mask mask) {
    if (closed || (!reader.trusted() && hub.connections().isDraining())) {
      throw new RefusalException(ConnectionRegistry.RESTARTING);
    }
    if (!makeRoom(exchange.clientAddress(), reader)) {
      throw new RefusalException(FULL);
    }
    var stream = new EventStream(this, exchange, reader);
    open.add(stream);
    if (!reader.trusted()) {
      untrusted.add(stream.address, stream);
    }
    stream.listen(mask);
  }

  /** Takes the room for one more stream, if need be from the address that holds most. */
  private boolean makeRoom(InetAddress address, Identity reader) {
    if (open.size() < hub.connections().limits().maxConnections()
        && quota.tryAcquire(reader.ip(), BYTES_PER_STREAM)) {
      return true;
    }
    EventStream evicted = untrusted.evictFor(address);
    if (evicted != null) {
      evicted.end(FULL);
      forget(evicted);
      quota.acquire(reader.ip(), BYTES_PER_STREAM);
    }
    return evicted != null;
  }

  void forget(EventStream stream) {
    untrusted.remove(stream.address, stream);
    if (open.remove(stream)) {
      quota.release(stream.identity().ip(), BYTES_PER_STREAM);
    }
  }

  void close() {
    closed = true;
    List.copyOf(open).forEach(stream -> stream.end(ConnectionRegistry.RESTARTING));
  }
}
