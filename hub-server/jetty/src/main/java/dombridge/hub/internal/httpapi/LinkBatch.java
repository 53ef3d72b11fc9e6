package dombridge.hub.internal.httpapi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonProperty;
import dombridge.hub.internal.connection.EnvelopeCodec;
import dombridge.hub.internal.json.JsonBinding;
import dombridge.hub.internal.json.JsonObject;
import dombridge.hub.internal.routing.Delivery;
import dombridge.hub.internal.routing.Envelope;
import dombridge.hub.internal.routing.RefusalException;
import dombridge.wire.Codes;
import dombridge.wire.JsonBuilder;
import java.io.ByteArrayOutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What linked hubs post to each other, and answer with: this header, then events, a JSON object a
 * line. Events are numbered and sent until they are acknowledged, so a lost or repeated call, or a
 * second link between the same hubs, neither loses nor repeats one.
 */
record LinkBatch(Header header, List<Envelope> events) {
  /** Marks an answer as a hub's, and gives the version of this format. */
  static final String VERSION_HEADER = "DOMBridge-Link";

  /** What the calling hub wants in the answer. */
  enum Mode {
    /** Only an acknowledgement. */
    ACK,
    /** Events, as soon as there are any. */
    EVENTS,
    /** Nothing more: its link has ended. */
    GOODBYE
  }

  /**
   * The first line.
   *
   * @param from the sending hub's id, which is new each time it starts
   * @param to the hub it is meant for; any other hub reads only {@code from}, {@code link} and the
   *     mode
   * @param link the id of the link, given by the calling hub
   * @param own the sender's position at this batch's first event
   * @param seen the receiver's position at the last event that the sender got from it
   */
  record Header(
      String from,
      @Nullable String to,
      @Nullable String link,
      @JsonProperty("wish") @Nullable Mode mode,
      @Nullable Position own,
      @Nullable Position seen) {}

  /** An epoch and a sequence number. A hub that has forgotten its link starts a new epoch. */
  record Position(@JsonProperty("count") String epoch, @JsonProperty("number") long sequence) {}

  static LinkBatch parse(String text) {
    try {
      List<String> lines = text.lines().toList();
      Header header = requireNonNull(JsonBinding.read(lines.get(0), Header.class));
      requireNonNull(header.from());
      return new LinkBatch(header, lines.stream().skip(1).map(LinkBatch::readEvent).toList());
    } catch (RuntimeException e) {
      throw new RefusalException(
          Codes.BAD_FRAME, "This route is for linked hubs of the same version.");
    }
  }

  static byte[] write(Header header, List<byte[]> events) {
    var out = new ByteArrayOutputStream();
    out.writeBytes(requireNonNull(JsonBinding.write(header)).getBytes(UTF_8));
    for (byte[] event : events) {
      out.write('\n');
      out.writeBytes(event);
    }
    return out.toByteArray();
  }

  static byte[] writeEvent(Delivery delivery) {
    return EnvelopeCodec.write(delivery.event(), new JsonBuilder()).end().getBytes(UTF_8);
  }

  private static Envelope readEvent(String text) {
    Envelope event = EnvelopeCodec.read(requireNonNull(JsonObject.parseOrNull(text)));
    return new Envelope(event.name(), event.data(), event.sender(), null, event.task(), true);
  }
}
