package dombridge.wire;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The platform of a client under test: a hub that welcomes it, and records what it sends. */
final class ScriptedHub implements Platform<ScriptedHub.JsonFrame, Consumer<Frame>> {
  private static final ObjectMapper JSON = new ObjectMapper();

  record JsonFrame(JsonNode node) implements Frame {
    @Override
    public String text(String key) {
      return node.path(key).textValue();
    }

    @Override
    public long number(String key) {
      return node.path(key).asLong(ABSENT);
    }

    @Override
    public String json(String key) {
      return node.has(key) ? node.get(key).toString() : null;
    }

    @Override
    public boolean flag(String key) {
      return node.path(key).booleanValue();
    }

    @Override
    public boolean has(String key) {
      return node.hasNonNull(key);
    }
  }

  final FakeClock clock = new FakeClock();
  final List<String> messages = new ArrayList<>();
  int sockets;
  boolean offline;
  private Socket.Listener client;

  /** Cuts the socket. The next one gets a new connection, which the client sees as a gap. */
  void goOffline() {
    offline = true;
    client.closed();
    messages.clear();
  }

  /** Returns the op and the event of each frame that has an event, since the last cut. */
  List<String> received() {
    return messages.stream()
        .flatMap(String::lines)
        .map(this::read)
        .filter(frame -> frame.has("event"))
        .map(frame -> frame.text("op") + " " + frame.text("event"))
        .toList();
  }

  @Override
  public Socket open(Socket.Listener listener) {
    sockets++;
    client = listener;
    clock.execute(offline ? listener::closed : () -> welcome(listener));
    return new Socket() {
      @Override
      public void send(String message) {
        messages.add(message);
      }

      @Override
      public void close() {}
    };
  }

  @Override
  public JsonFrame read(String line) {
    try {
      return new JsonFrame(JSON.readTree(line));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public double random() {
    return 0;
  }

  @Override
  public void deliver(JsonFrame event, List<Consumer<Frame>> listeners, Answer answer) {
    listeners.forEach(listener -> listener.accept(event));
  }

  private static void welcome(Socket.Listener listener) {
    listener.opened(null, null, null);
    listener.received(
        JsonBuilder.frame("welcome")
            .number("heartbeat", 25_000)
            .number("maxMessage", 512 * 1024)
            .end());
  }
}
