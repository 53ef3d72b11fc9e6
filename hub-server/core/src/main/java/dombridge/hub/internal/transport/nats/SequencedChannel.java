package dombridge.hub.internal.transport.nats;

import static java.nio.charset.StandardCharsets.UTF_8;

import dombridge.hub.internal.json.JsonObject;
import dombridge.wire.Clock;
import dombridge.wire.JsonBuilder;
import java.util.function.Consumer;

/**
 * The two streams between this hub and one other. NATS may lose messages, so each starts with a
 * line that counts the messages and the events sent before it.
 */
final class SequencedChannel {
  private static final int BATCH_CHARS = 16 * 1024;

  /** What went missing before a message. */
  enum Loss {
    NONE,
    /** Only route entries, control messages or replies, which a snapshot can replace. */
    STATE,
    EVENTS
  }

  private final Clock clock;
  private final String self;
  private final Consumer<byte[]> publisher;
  private StringBuilder batch = new StringBuilder();
  private long messagesSent;
  private long eventsSent;
  private long messagesReceived;
  private long eventsReceived;

  SequencedChannel(Clock clock, String self, Consumer<byte[]> publisher) {
    this.clock = clock;
    this.self = self;
    this.publisher = publisher;
  }

  void send(String line) {
    if (batch.length() + line.length() > BATCH_CHARS) {
      flush();
    }
    if (batch.isEmpty()) {
      batch.append(
          new JsonBuilder()
              .text("from", self)
              .number("messages", messagesSent++)
              .number("events", eventsSent)
              .end());
      clock.soon(this::flush);
    }
    batch.append('\n').append(line);
  }

  void sendEvent(String line) {
    send(line);
    eventsSent++;
  }

  /** Counts an event that there is no way to send, so that the other hub finds it missing. */
  void loseEvent() {
    flush();
    eventsSent++;
  }

  void flush() {
    if (!batch.isEmpty()) {
      publisher.accept(batch.toString().getBytes(UTF_8));
      batch = new StringBuilder();
    }
  }

  Loss begin(JsonObject header) {
    Loss loss =
        header.number("events") != eventsReceived
            ? Loss.EVENTS
            : header.number("messages") != messagesReceived ? Loss.STATE : Loss.NONE;
    messagesReceived = header.number("messages") + 1;
    eventsReceived = header.number("events");
    return loss;
  }

  long eventsSent() {
    return eventsSent;
  }

  long eventsReceived() {
    return eventsReceived;
  }

  void countEvent() {
    eventsReceived++;
  }
}
