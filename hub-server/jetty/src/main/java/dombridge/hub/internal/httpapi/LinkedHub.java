package dombridge.hub.internal.httpapi;

import dombridge.hub.internal.routing.AccessPolicy;
import dombridge.hub.internal.routing.Delivery;
import dombridge.hub.internal.routing.Envelope;
import dombridge.hub.internal.routing.Identity;
import dombridge.hub.internal.routing.Member;
import dombridge.hub.internal.routing.Receiver;
import dombridge.hub.internal.util.Loop;
import dombridge.hub.internal.util.RandomTokens;
import dombridge.wire.Frame;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One linked hub, however many links join the two and whichever of them opened the links. */
final class LinkedHub implements Receiver {
  private static final Function<Delivery, byte[]> ENCODING = LinkBatch::writeEvent;
  // Well under the 1 MiB that nginx takes by default.
  static final int BATCH_BYTES = 256 * 1024;

  final EventBuffer backlog;

  /** This hub's links to it. */
  final Set<Link> outgoing = new HashSet<>();

  /** Its links to this hub, each with what cancels its expiry. */
  final Map<String, Runnable> incoming = new HashMap<>();

  /** Its long polls, each as the task that answers it. */
  final Set<Runnable> polls = new LinkedHashSet<>();

  String hubId;
  @Nullable Member member;

  private final Loop loop;
  private final String epoch = RandomTokens.unguessable();
  private final Identity identity = new Identity("link-" + epoch, null, true, null);
  private LinkBatch.@Nullable Position seen;
  private boolean wakingSoon;

  LinkedHub(Loop loop, String hubId, EventBuffer backlog) {
    this.loop = loop;
    this.hubId = hubId;
    this.backlog = backlog;
  }

  @Override
  public Identity identity() {
    return identity;
  }

  @Override
  public boolean canReply() {
    return false;
  }

  @Override
  public void deliver(Delivery delivery) {
    Envelope event = delivery.event();
    if (event.linked()
        || delivery.requestId() != Frame.ABSENT
        || AccessPolicy.isReserved(event.name())) {
      return;
    }
    backlog.add(delivery.encoded(ENCODING));
    if (!wakingSoon) {
      wakingSoon = true;
      loop.soon(this::wake);
    }
  }

  /** Returns a batch of its oldest events: none for 0 bytes, and otherwise at least one. */
  byte[] write(String from, @Nullable String link, LinkBatch.@Nullable Mode mode, int maxBytes) {
    List<byte[]> events = new ArrayList<>();
    long bytes = 0;
    for (byte[] event : backlog.events()) {
      bytes += event.length + 1;
      if (maxBytes == 0 || (bytes > maxBytes && !events.isEmpty())) {
        break;
      }
      events.add(event);
    }
    var own = new LinkBatch.Position(epoch, backlog.firstNumber());
    return LinkBatch.write(new LinkBatch.Header(from, hubId, link, mode, own, seen), events);
  }

  /** Takes its acknowledgement, and returns those of its events that have not come before. */
  List<Envelope> read(LinkBatch batch, Runnable onLoss) {
    LinkBatch.Position ack = batch.header().seen();
    if (ack != null && ack.epoch().equals(epoch)) {
      while (backlog.size() > 0 && backlog.firstNumber() <= ack.sequence()) {
        backlog.remove();
      }
    }
    LinkBatch.Position first = batch.header().own();
    if (first == null) {
      return List.of();
    }
    int size = batch.events().size();
    long taken =
        seen != null && seen.epoch().equals(first.epoch()) ? seen.sequence() : first.sequence() - 1;
    if (first.sequence() > taken + 1) {
      onLoss.run();
    }
    long last = Math.max(taken, first.sequence() + size - 1);
    seen = new LinkBatch.Position(first.epoch(), last);
    return batch.events().subList(size - (int) Math.min(size, last - taken), size);
  }

  void wake() {
    wakingSoon = false;
    List.copyOf(polls).forEach(Runnable::run);
    outgoing.forEach(Link::send);
  }
}
