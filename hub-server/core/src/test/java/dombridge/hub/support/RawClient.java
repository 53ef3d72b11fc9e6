package dombridge.hub.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Predicate;

/**
 * Speaks the protocol by hand over a plain socket, sharing no code with the real client. In the
 * frames it is given, a single quote stands for a double one. It acks only when told to.
 */
public final class RawClient implements AutoCloseable {
  private static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);
  private static final int WAIT_SECONDS = 30;
  private static final int TEXT = 1;
  private static final int CLOSE = 8;
  private static final int LAST_PIECE = 0x80;

  /** Every message so far, as it came. */
  public final List<String> messages = new CopyOnWriteArrayList<>();

  private final Socket socket;
  private final DataInputStream in;
  private final List<String> responseLines = new ArrayList<>();
  private final BlockingQueue<JsonNode> arrived = new LinkedBlockingQueue<>();
  private final List<JsonNode> skipped = new ArrayList<>();
  private final CompletableFuture<Void> closed = new CompletableFuture<>();
  private JsonNode welcome;
  private long lastId = 1_000_000;

  /** Asks for the upgrade, with headers given as "Name: value". */
  public RawClient(URI hub, String... headers) {
    this(null, hub, headers);
  }

  /** Connects from this loopback address, or with null from the usual one. */
  public RawClient(String from, URI hub, String... headers) {
    try {
      socket =
          new Socket(
              hub.getHost(), hub.getPort(), from == null ? null : InetAddress.getByName(from), 0);
      socket.setTcpNoDelay(true);
      in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
      socket.getOutputStream().write(WebSocketBytes.upgradeRequest(hub, headers));
      for (String line = readLine(); !line.isEmpty(); line = readLine()) {
        responseLines.add(line);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (status() == 101) {
      var reader = new Thread(this::readMessages, "raw-client");
      reader.setDaemon(true);
      reader.start();
    }
  }

  public static JsonNode json(String singleQuoted) {
    return parse(singleQuoted.replace('\'', '"'));
  }

  /** Returns the code of a reply's error, or nothing if it has none. */
  public static String code(JsonNode reply) {
    return reply.at("/error/code").asText();
  }

  public int status() {
    return Integer.parseInt(responseLines.get(0).substring(9, 12));
  }

  /** Returns a header of the upgrade's response, or null. */
  public String header(String name) {
    return responseLines.stream()
        .filter(line -> line.regionMatches(true, 0, name + ": ", 0, name.length() + 2))
        .map(line -> line.substring(name.length() + 2))
        .findFirst()
        .orElse(null);
  }

  /** Returns the header that sends back the cookie this socket was issued. */
  public String cookieHeader() {
    return "Cookie: " + header("Set-Cookie").replaceFirst(";.*", "");
  }

  /** Says hello with these extra keys, each with its leading comma, and awaits the welcome. */
  public RawClient hello(String extraKeys) {
    send("{'op':'hello','v':1" + extraKeys + "}");
    welcome = next("welcome");
    return this;
  }

  public JsonNode welcome() {
    return welcome;
  }

  public String connection() {
    return welcome.get("connection").asText();
  }

  public RawClient send(String singleQuoted) {
    return sendFrame(TEXT, true, singleQuoted.replace('\'', '"').getBytes(UTF_8));
  }

  /** Sends one WebSocket frame, whatever it holds. */
  public synchronized RawClient sendFrame(int opCode, boolean last, byte[] payload) {
    try {
      socket.getOutputStream().write(WebSocketBytes.frame(opCode, last, payload));
      return this;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Sends a frame with a fresh id and these other keys, and returns the id. */
  public long start(String keys) {
    send("{'id':" + ++lastId + "," + keys + "}");
    return lastId;
  }

  /** Sends a frame with a fresh id and these other keys, and returns the reply. */
  public JsonNode call(String keys) {
    return reply(start(keys));
  }

  public JsonNode request(String event, String data) {
    return call("'op':'emit','event':'" + event + "','data':" + data);
  }

  public RawClient emit(String event, String data) {
    return send("{'op':'emit','event':'" + event + "','data':" + data + "}");
  }

  public RawClient on(String pattern) {
    return on(pattern, "broadcast");
  }

  public RawClient on(String pattern, String type) {
    JsonNode reply = call("'op':'on','event':'" + pattern + "','type':'" + type + "'");
    assertThat(reply.get("error")).as("subscribing to " + pattern).isNull();
    return this;
  }

  public void answer(JsonNode request, String data) {
    send("{'op':'reply','id':" + request.get("id") + ",'data':" + data + "}");
  }

  public JsonNode reply(long id) {
    return next("reply " + id, frame -> is(frame, "op", "reply") && frame.get("id").asLong() == id);
  }

  public JsonNode next(String op) {
    return next(op, frame -> is(frame, "op", op));
  }

  /** Returns the first frame that fits. Those that do not are kept for later calls. */
  public JsonNode next(String description, Predicate<JsonNode> wanted) {
    for (int i = 0; i < skipped.size(); i++) {
      if (wanted.test(skipped.get(i))) {
        return skipped.remove(i);
      }
    }
    try {
      long deadline = System.nanoTime() + SECONDS.toNanos(WAIT_SECONDS);
      for (JsonNode frame;
          (frame = arrived.poll(deadline - System.nanoTime(), NANOSECONDS)) != null; ) {
        if (wanted.test(frame)) {
          return frame;
        }
        skipped.add(frame);
        if (is(frame, "op", "close")) {
          break;
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    throw new AssertionError("No " + description + " came; got " + skipped);
  }

  public JsonNode event(String name) {
    return next(name, frame -> is(frame, "event", name));
  }

  /** Returns once the hub has dealt with all that this client sent, and sent it all it had. */
  public RawClient sync() {
    call("'op':'off','event':'sync'");
    return this;
  }

  /** Syncs, then takes the events that have arrived, apart from the interest lists. */
  public List<JsonNode> takeEvents() {
    sync();
    Predicate<JsonNode> isEvent =
        frame -> is(frame, "op", "emit") && !is(frame, "event", "eventClient:interest");
    List<JsonNode> events = skipped.stream().filter(isEvent).toList();
    skipped.removeIf(isEvent);
    return events;
  }

  public List<String> takeEventNames() {
    return takeEvents().stream().map(frame -> frame.get("event").asText()).toList();
  }

  /** Awaits the hub's close frame and the end of the socket, and returns the code. */
  public String closeCode() {
    String code = next("close").get("code").asText();
    awaitClosed();
    return code;
  }

  public void awaitClosed() {
    assertThat(closed).succeedsWithin(WAIT_SECONDS, SECONDS);
  }

  /** Says goodbye, and waits until the hub has forgotten this connection. */
  public void leave() {
    send("{'op':'close'}");
    awaitClosed();
  }

  /** Closes the WebSocket in good order, with no goodbye, and waits for the hub to do the same. */
  public void closeSocket() {
    sendFrame(8, true, new byte[0]).awaitClosed();
  }

  /** Cuts the socket without a word. */
  @Override
  public void close() {
    try {
      socket.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void readMessages() {
    try (socket) {
      var pieces = new ByteArrayOutputStream();
      for (int opCode = 0; opCode != CLOSE; ) {
        int first = in.readUnsignedByte();
        opCode = first & 15;
        int length = in.readUnsignedByte();
        length =
            length == 126 ? in.readUnsignedShort() : length == 127 ? (int) in.readLong() : length;
        byte[] payload = in.readNBytes(length);
        if (opCode > TEXT) {
          continue;
        }
        pieces.write(payload);
        if ((first & LAST_PIECE) != 0) {
          String message = pieces.toString(UTF_8);
          pieces.reset();
          messages.add(message);
          for (String line : message.split("\n", -1)) {
            arrived.add(parse(line));
          }
        }
      }
    } catch (IOException cut) {
      // The end of a socket is what `closed` reports, however it came.
    } finally {
      closed.complete(null);
    }
  }

  private String readLine() throws IOException {
    var line = new StringBuilder();
    for (int c; (c = in.readUnsignedByte()) != '\n'; ) {
      line.append((char) c);
    }
    return line.toString().strip();
  }

  private static boolean is(JsonNode frame, String key, String value) {
    return frame.path(key).asText().equals(value);
  }

  private static JsonNode parse(String json) {
    try {
      return JSON.readTree(json);
    } catch (JsonProcessingException e) {
      throw new AssertionError("Not JSON: " + json, e);
    }
  }
}
