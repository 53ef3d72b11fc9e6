package dombridge.hub.internal.httpapi;

import static java.nio.charset.StandardCharsets.UTF_8;

import dombridge.hub.internal.connection.EncodedMessage;
import dombridge.hub.internal.transport.http.HttpExchange;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;
import java.util.Queue;
import java.util.stream.Stream;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Request;

/** How a stream sets its events apart. */
enum StreamFormat {
  // A space joins the next line harmlessly, where an empty line would trip a simple reader.
  LINES("application/json;charset=utf-8", "", "\r\n", " "),
  SERVER_SENT("text/event-stream;charset=utf-8", "data: ", "\n\n", ":\n\n");

  private static final int BATCH_BYTES = 16 * 1024;

  final String contentType;
  private final String before;
  private final String after;
  private final String heartbeat;

  StreamFormat(String contentType, String before, String after, String heartbeat) {
    this.contentType = contentType;
    this.before = before;
    this.after = after;
    this.heartbeat = heartbeat;
  }

  static StreamFormat askedBy(Request request) {
    return request.getHeaders().getQualityCSV(HttpHeader.ACCEPT).stream()
            .anyMatch(type -> type.toLowerCase(Locale.ROOT).startsWith("text/event-stream"))
        ? SERVER_SENT
        : LINES;
  }

  /** Returns the first line of a stream. An id makes an EventSource say so when it comes back. */
  String greeting(String json) {
    return this == SERVER_SENT ? json + "\nid: 1" : json;
  }

  /** Tells whether this is an EventSource that has been listening before. */
  static boolean isReconnect(HttpExchange exchange) {
    return exchange.header("Last-Event-ID") != null;
  }

  /** Refuses an EventSource for now. After any status but 200 it would never try again. */
  static void askToRetry(HttpExchange exchange, String errorJson) {
    String error = isReconnect(exchange) ? SERVER_SENT.greeting(errorJson) : errorJson;
    exchange.sendText(200, SERVER_SENT.contentType, SERVER_SENT.before + error + SERVER_SENT.after);
  }

  static boolean fillsABatch(long bytes) {
    return bytes >= BATCH_BYTES;
  }

  ByteBuffer heartbeat() {
    return ByteBuffer.wrap(heartbeat.getBytes(UTF_8));
  }

  /**
   * Returns the buffers for as many of the first lines as make one batch, and moves those lines to
   * {@code taken}. A long line is not copied, since every stream would hold a copy of its own.
   */
  List<ByteBuffer> batch(Queue<EncodedMessage> lines, List<EncodedMessage> taken) {
    byte[] opening = before.getBytes(UTF_8);
    byte[] closing = after.getBytes(UTF_8);
    if (fillsABatch(lines.element().bytes.length)) {
      EncodedMessage line = lines.remove();
      taken.add(line);
      return Stream.of(opening, line.bytes, closing).map(ByteBuffer::wrap).toList();
    }
    var joined = new ByteArrayOutputStream();
    while (!lines.isEmpty() && !fillsABatch(joined.size() + lines.element().bytes.length)) {
      EncodedMessage line = lines.remove();
      taken.add(line);
      joined.writeBytes(opening);
      joined.writeBytes(line.bytes);
      joined.writeBytes(closing);
    }
    return List.of(ByteBuffer.wrap(joined.toByteArray()));
  }
}
