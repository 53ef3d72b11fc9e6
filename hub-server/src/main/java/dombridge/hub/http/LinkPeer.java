package dombridge.hub.http;

import dombridge.hub.routing.Access;
import dombridge.hub.routing.Delivery;
import dombridge.hub.routing.Envelope;
import dombridge.hub.routing.Identity;
import dombridge.hub.routing.Member;
import dombridge.hub.routing.Receiver;
import dombridge.hub.runtime.Loop;
import dombridge.hub.runtime.Tokens;
import dombridge.wire.Frame;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One linked hub, however many links join the two and whichever of them dialled. */
final class LinkPeer implements Receiver {
  private static final Function<Delivery, byte[]> ENCODING = Batch::writeEvent;
  private static final int BATCH_BYTES = 1024 * 1024;

  final Backlog backlog;

  /** This hub's links to it. */
  final Set<Link> dialled = new HashSet<>();

  /** Its links to this hub, each with what cancels its expiry. */
  final Map<String, Runnable> accepted = new HashMap<>();

  /** What answers each of its calls that wait for events. */
  final Set<Runnable> polls = new LinkedHashSet<>();

  String hubId;
  @Nullable Member member;

  private final Loop loop;
  private final String count = Tokens.unguessable();
  private final Identity identity = new Identity("link-" + count, null, true, null);
  private Batch.@Nullable Position seen;
  private boolean wakingSoon;

  LinkPeer(Loop loop, String hubId, Backlog backlog) {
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
    if (event.linked() || delivery.requestId() != Frame.ABSENT || Access.isReserved(event.name())) {
      return;
    }
    backlog.add(delivery.encoded(ENCODING));
    if (!wakingSoon) {
      wakingSoon = true;
      loop.soon(this::wake);
    }
  }

  /** Returns a batch for it, with the oldest events that it has not acknowledged or with none. */
  byte[] write(String from, @Nullable String link, Batch.@Nullable Wish wish, boolean withEvents) {
    List<byte[]> events = new ArrayList<>();
    long bytes = 0;
    for (Iterator<byte[]> waiting = backlog.events().iterator();
        withEvents && waiting.hasNext() && bytes < BATCH_BYTES; ) {
      byte[] event = waiting.next();
      events.add(event);
      bytes += event.length;
    }
    var own = new Batch.Position(count, backlog.firstNumber());
    return Batch.write(new Batch.Header(from, hubId, link, wish, own, seen), events);
  }

  /** Takes its acknowledgement, and returns those of its events that have not come before. */
  List<Envelope> read(Batch batch) {
    Batch.Position ack = batch.header().seen();
    if (ack != null && ack.count().equals(count)) {
      while (backlog.size() > 0 && backlog.firstNumber() <= ack.number()) {
        backlog.remove();
      }
    }
    Batch.Position first = batch.header().own();
    if (first == null || batch.events().isEmpty()) {
      return List.of();
    }
    int size = batch.events().size();
    long taken = seen != null && seen.count().equals(first.count()) ? seen.number() : 0;
    long last = Math.max(taken, first.number() + size - 1);
    seen = new Batch.Position(first.count(), last);
    return batch.events().subList(size - (int) Math.min(size, last - taken), size);
  }

  void wake() {
    wakingSoon = false;
    List.copyOf(polls).forEach(Runnable::run);
    dialled.forEach(Link::send);
  }
}
