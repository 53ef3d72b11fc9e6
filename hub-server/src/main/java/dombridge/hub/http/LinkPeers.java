package dombridge.hub.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dombridge.hub.connection.Connections;
import dombridge.hub.routing.Caller;
import dombridge.hub.routing.Envelope;
import dombridge.hub.routing.Failure;
import dombridge.hub.runtime.Tokens;
import dombridge.hub.web.RouteContext;
import dombridge.wire.Codes;
import dombridge.wire.Protocol;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jetty.http.HttpStatus;
import org.jspecify.annotations.Nullable;

/** The hubs that this one is linked with, and its answers to those that dial it. */
final class LinkPeers {
  // A hub that dials calls at every heartbeat, so after this many it is taken to have gone.
  private static final int HEARTBEATS_TO_EXPIRY = 8;

  final String ownId = Tokens.unguessable();

  private final RouteContext hub;
  private final Tasks tasks;
  private final Backlog.Pool backlogs;
  private final Pace pace;
  private final Map<String, LinkPeer> byHubId = new LinkedHashMap<>();
  private boolean closed;

  LinkPeers(RouteContext hub, Tasks tasks, Backlog.Pool backlogs, Pace pace) {
    this.hub = hub;
    this.tasks = tasks;
    this.backlogs = backlogs;
    this.pace = pace;
  }

  Collection<LinkPeer> all() {
    return byHubId.values();
  }

  /** Returns the hub that answered a link, which last had the answer of {@code former}. */
  LinkPeer reached(String hubId, Link link, @Nullable LinkPeer former) {
    if (former != null && !byHubId.containsKey(hubId)) {
      // It has restarted, and gets what has waited for it since.
      byHubId.remove(former.hubId);
      former.hubId = hubId;
      byHubId.put(hubId, former);
    }
    LinkPeer peer = meet(hubId);
    peer.dialled.add(link);
    if (former != null && former != peer) {
      release(former, link);
    }
    return peer;
  }

  void release(LinkPeer peer, Link link) {
    peer.dialled.remove(link);
    forgetIfUnlinked(peer);
  }

  /** Emits a batch's new events under this hub's rules, each as from its first sender. */
  void receive(LinkPeer peer, Batch batch) {
    if (!ownId.equals(batch.header().to())) {
      return;
    }
    for (Envelope event : peer.read(batch)) {
      try {
        tasks.checkSize(event.data());
        if (event.task() != null && hub.router().access().refusal(event) == null) {
          tasks.adopt(event);
        }
        hub.router().emit(event, Protocol.DEFAULT_TIMEOUT_MILLIS, Caller.NOBODY);
      } catch (Refusal refusal) {
        hub.router().reportFailure(event.name(), event.sender(), refusal.failure);
      }
    }
  }

  /** Answers a hub that has dialled this one. */
  void answer(Batch batch, Exchange exchange) {
    Batch.Header header = batch.header();
    if (closed) {
      throw new Refusal(Connections.RESTARTING);
    }
    if (header.from().equals(ownId)) {
      throw new Refusal(
          HttpStatus.LOOP_DETECTED_508, new Failure(Codes.BAD_DATA, "Link to another hub."));
    }
    LinkPeer peer = meet(header.from());
    String link = String.valueOf(header.link());
    Runnable cancelExpiry = peer.accepted.get(link);
    if (cancelExpiry != null) {
      cancelExpiry.run();
    }
    int lifetime = pace.heartbeat() * HEARTBEATS_TO_EXPIRY;
    peer.accepted.put(link, hub.loop().schedule(lifetime, () -> expire(peer, link)));
    receive(peer, batch);
    boolean polling = header.wish() == Batch.Wish.EVENTS && ownId.equals(header.to());
    if (polling && peer.backlog.size() == 0) {
      new Poll(peer, exchange).begin();
    } else {
      hub.router().cluster().whenKnown(() -> reply(peer, exchange, polling));
    }
    if (header.wish() == Batch.Wish.GOODBYE) {
      expire(peer, link);
    }
  }

  void close() {
    closed = true;
    for (LinkPeer peer : List.copyOf(all())) {
      List.copyOf(peer.accepted.keySet()).forEach(link -> expire(peer, link));
    }
  }

  private LinkPeer meet(String hubId) {
    LinkPeer peer = byHubId.get(hubId);
    if (peer == null) {
      peer = new LinkPeer(hub.loop(), hubId, backlogs.open());
      byHubId.put(hubId, peer);
      peer.member = hub.router().join(peer);
      hub.router().subscribe(peer.member, new Mask("*").subscription(), Caller.NOBODY);
    }
    return peer;
  }

  private void expire(LinkPeer peer, String link) {
    requireNonNull(peer.accepted.remove(link)).run();
    forgetIfUnlinked(peer);
  }

  private void forgetIfUnlinked(LinkPeer peer) {
    if (peer.dialled.isEmpty() && peer.accepted.isEmpty()) {
      byHubId.remove(peer.hubId);
      hub.router().leave(requireNonNull(peer.member));
      peer.backlog.close();
      peer.wake();
    }
  }

  private void reply(LinkPeer peer, Exchange exchange, boolean withEvents) {
    exchange.response.getHeaders().put(Batch.MARK, 1);
    exchange.succeed(new String(peer.write(ownId, null, null, withEvents), UTF_8));
  }

  /** A call that is answered when there are events, or at the heartbeat. */
  private final class Poll implements Runnable {
    private final LinkPeer peer;
    private final Exchange exchange;
    private Runnable cancelHeartbeat = () -> {};

    Poll(LinkPeer peer, Exchange exchange) {
      this.peer = peer;
      this.exchange = exchange;
    }

    void begin() {
      peer.polls.add(this);
      cancelHeartbeat = hub.loop().schedule(pace.heartbeat(), this);
    }

    @Override
    public void run() {
      peer.polls.remove(this);
      cancelHeartbeat.run();
      reply(peer, exchange, true);
    }
  }
}
