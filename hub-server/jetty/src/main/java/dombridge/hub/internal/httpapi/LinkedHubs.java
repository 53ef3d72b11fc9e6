package dombridge.hub.internal.httpapi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dombridge.hub.internal.connection.ConnectionRegistry;
import dombridge.hub.internal.jetty.exchange.JettyExchange;
import dombridge.hub.internal.routing.Caller;
import dombridge.hub.internal.routing.ClusterRecovery;
import dombridge.hub.internal.routing.Envelope;
import dombridge.hub.internal.routing.RefusalException;
import dombridge.hub.internal.transport.TransportContext;
import dombridge.hub.internal.transport.http.HttpErrors;
import dombridge.hub.internal.util.RandomTokens;
import dombridge.hub.internal.util.WarnOnceLog;
import dombridge.wire.Codes;
import dombridge.wire.Protocol;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jetty.http.HttpStatus;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The hubs that this one is linked with, and its answers to those that call it. */
final class LinkedHubs {
  // A linked hub calls at every heartbeat, so after this many without a call it has gone.
  private static final int HEARTBEATS_TO_EXPIRY = 8;

  final String ownId = RandomTokens.unguessable();

  private final WarnOnceLog losses =
      new WarnOnceLog(
          LoggerFactory.getLogger(LinkedHubs.class),
          "A linked hub has dropped events that were meant for this one; clients are told of a gap.");
  private final TransportContext hub;

  private final EventBuffer.Pool buffers;
  private final Timeouts timeouts;
  private final Map<String, LinkedHub> byHubId = new LinkedHashMap<>();
  private boolean closed;

  LinkedHubs(TransportContext hub, EventBuffer.Pool buffers, Timeouts timeouts) {
    this.hub = hub;

    this.buffers = buffers;
    this.timeouts = timeouts;
  }

  Collection<LinkedHub> all() {
    return byHubId.values();
  }

  /** Returns the hub that answered a link. {@code former} is the hub that answered it last time. */
  LinkedHub reached(String hubId, Link link, @Nullable LinkedHub former) {
    if (former != null && !byHubId.containsKey(hubId)) {
      // It has restarted, and gets what has waited for it since.
      byHubId.remove(former.hubId);
      former.hubId = hubId;
      byHubId.put(hubId, former);
    }
    LinkedHub linkedHub = findOrAdd(hubId);
    linkedHub.outgoing.add(link);
    if (former != null && former != linkedHub) {
      release(former, link);
    }
    return linkedHub;
  }

  void release(LinkedHub linkedHub, Link link) {
    linkedHub.outgoing.remove(link);
    forgetIfUnlinked(linkedHub);
  }

  /** Emits a batch's new events under this hub's rules, each as from its first sender. */
  void receive(LinkedHub linkedHub, LinkBatch batch) {
    if (!ownId.equals(batch.header().to())) {
      return;
    }
    for (Envelope event : linkedHub.read(batch, this::reportLoss)) {
      try {
        hub.tasks().checkSize(event.data());
        if (event.task() != null && hub.router().access().refusal(event) == null) {
          hub.tasks().adopt(event);
        }
        hub.router().emit(event, Protocol.DEFAULT_TIMEOUT_MILLIS, Caller.NOBODY);
      } catch (RefusalException refusal) {
        hub.router().reportFailure(event.name(), event.sender(), refusal.failure());
      }
    }
  }

  /** Answers a call from a hub that opened a link to this one. */
  void answer(LinkBatch batch, JettyExchange exchange) {
    LinkBatch.Header header = batch.header();
    if (closed) {
      throw new RefusalException(ConnectionRegistry.RESTARTING);
    }
    if (header.from().equals(ownId)) {
      throw HttpErrors.withStatus(
          HttpStatus.LOOP_DETECTED_508, Codes.BAD_DATA, "Link to another hub.");
    }
    LinkedHub linkedHub = findOrAdd(header.from());
    String link = String.valueOf(header.link());
    Runnable cancelExpiry = linkedHub.incoming.get(link);
    if (cancelExpiry != null) {
      cancelExpiry.run();
    }
    int lifetime = timeouts.heartbeat() * HEARTBEATS_TO_EXPIRY;
    linkedHub.incoming.put(link, hub.loop().schedule(lifetime, () -> expire(linkedHub, link)));
    receive(linkedHub, batch);
    boolean polling = header.mode() == LinkBatch.Mode.EVENTS && ownId.equals(header.to());
    if (polling && linkedHub.backlog.size() == 0) {
      new Poll(linkedHub, exchange).begin();
    } else {
      hub.router().cluster().afterSync(() -> reply(linkedHub, exchange, polling));
    }
    if (header.mode() == LinkBatch.Mode.GOODBYE) {
      expire(linkedHub, link);
    }
  }

  void close() {
    closed = true;
    for (LinkedHub linkedHub : List.copyOf(all())) {
      List.copyOf(linkedHub.incoming.keySet()).forEach(link -> expire(linkedHub, link));
    }
  }

  private void reportLoss() {
    losses.warn("");
    new ClusterRecovery(hub.router()).reportGap();
  }

  private LinkedHub findOrAdd(String hubId) {
    LinkedHub linkedHub = byHubId.get(hubId);
    if (linkedHub == null) {
      linkedHub = new LinkedHub(hub.loop(), hubId, buffers.open("a linked hub"));
      byHubId.put(hubId, linkedHub);
      linkedHub.member = hub.router().join(linkedHub);
      hub.router().subscribe(linkedHub.member, new Mask("*").subscription(), Caller.NOBODY);
    }
    return linkedHub;
  }

  private void expire(LinkedHub linkedHub, String link) {
    requireNonNull(linkedHub.incoming.remove(link)).run();
    forgetIfUnlinked(linkedHub);
  }

  private void forgetIfUnlinked(LinkedHub linkedHub) {
    if (linkedHub.outgoing.isEmpty() && linkedHub.incoming.isEmpty()) {
      byHubId.remove(linkedHub.hubId);
      hub.router().leave(requireNonNull(linkedHub.member));
      linkedHub.backlog.close();
      linkedHub.wake();
    }
  }

  private void reply(LinkedHub linkedHub, JettyExchange exchange, boolean withEvents) {
    exchange.response.getHeaders().put(LinkBatch.VERSION_HEADER, 1);
    exchange.succeed(
        new String(
            linkedHub.write(ownId, null, null, withEvents ? LinkedHub.BATCH_BYTES : 0), UTF_8));
  }

  /** A call that is answered when there are events, or at the heartbeat. */
  private final class Poll implements Runnable {
    private final LinkedHub linkedHub;
    private final JettyExchange exchange;
    private Runnable cancelHeartbeat = () -> {};

    Poll(LinkedHub linkedHub, JettyExchange exchange) {
      this.linkedHub = linkedHub;
      this.exchange = exchange;
    }

    void begin() {
      linkedHub.polls.add(this);
      cancelHeartbeat = hub.loop().schedule(timeouts.heartbeat(), this);
    }

    @Override
    public void run() {
      linkedHub.polls.remove(this);
      cancelHeartbeat.run();
      reply(linkedHub, exchange, true);
    }
  }
}
