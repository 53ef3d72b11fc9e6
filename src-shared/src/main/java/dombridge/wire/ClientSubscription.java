package dombridge.wire;

import dombridge.events.NamePattern;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One listener's subscription on a {@link Client}.
 *
 * @param <L> the platform's kind of listener
 */
public final class ClientSubscription<L> {
  final String pattern;
  final NamePattern matcher;
  final String type;
  final L listener;

  /** Sends its {@code on} frame; null if it is local and the hub never learns of it. */
  @Nullable Runnable sendOn;

  /** The id of its latest {@code on} frame, which the hub puts on preserved events meant for it. */
  long requestId = Frame.ABSENT;

  boolean confirmed;
  boolean leaving;

  final List<String> heardEarly = new ArrayList<>();

  ClientSubscription(String pattern, String type, L listener) {
    this.pattern = pattern;
    this.matcher = NamePattern.ofEvent(pattern);
    this.type = type;
    this.listener = listener;
  }

  /**
   * Tells whether it hears an event that matches. One that came for an earlier subscription while
   * this one was on its way to the hub may come again, as preserved, and is then passed over.
   */
  boolean takes(String name, Frame event) {
    long preservedFor = event.number("on");
    if (preservedFor != Frame.ABSENT) {
      return preservedFor == requestId && !heardEarly.remove(name + event.json("data"));
    }
    if (isWanted() && !confirmed) {
      heardEarly.add(name + event.json("data"));
    } else {
      heardEarly.clear();
    }
    return true;
  }

  boolean isWanted() {
    return sendOn != null && !leaving;
  }

  JsonBuilder frame(String op, long id) {
    return JsonBuilder.frame(op).number("id", id).text("event", pattern).text("type", type);
  }
}
