package dombridge.hub.internal.connection;

import dombridge.hub.internal.json.JsonObject;
import dombridge.hub.support.Hubs;
import dombridge.wire.Answer;
import dombridge.wire.Client;
import dombridge.wire.Names;
import dombridge.wire.Platform;
import dombridge.wire.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.IntSupplier;

/** The real client state machine, on sockets to a {@link FakeHub}. */
final class FakeClient implements Platform<JsonObject, BiConsumer<JsonObject, Answer>> {
  static final int MAX_BACKLOG = 1 << 20;

  final Client<JsonObject, BiConsumer<JsonObject, Answer>> wire;
  final List<FakeSocket> sockets = new ArrayList<>();
  final List<Long> attemptTimes = new ArrayList<>();
  final List<String> errors = new ArrayList<>();
  IntSupplier latency = () -> 0;
  boolean offline;
  int gaps;

  private final FakeHub hub;
  private final boolean trusted;
  private final Random random;

  FakeClient(FakeHub hub, boolean trusted, Random random) {
    this.hub = hub;
    this.trusted = trusted;
    this.random = random;
    wire = new Client<>(this, hub.loop, MAX_BACKLOG);
    wire.listen(Names.GAP, (event, answer) -> gaps++);
    wire.listen(Names.ERROR, (event, answer) -> errors.add(event.object("data").text("code")));
    wire.connect();
    hub.loop.advance(0);
  }

  FakeSocket socket() {
    return sockets.get(sockets.size() - 1);
  }

  void goOffline() {
    offline = true;
    socket().cut();
  }

  @Override
  public Socket open(Socket.Listener listener) {
    attemptTimes.add(hub.loop.now());
    var socket =
        new FakeSocket(hub, new UpgradeRequest("session", true, false, null), listener, latency);
    sockets.add(socket);
    if (offline) {
      hub.loop.execute(socket::cut);
    } else {
      socket.down.carry(() -> listener.opened(trusted ? Hubs.SECRET : null, null, null));
    }
    return socket;
  }

  @Override
  public JsonObject read(String line) {
    return JsonObject.parseOrNull(line);
  }

  @Override
  public double random() {
    return random.nextDouble();
  }

  @Override
  public void deliver(
      JsonObject event, List<BiConsumer<JsonObject, Answer>> listeners, Answer answer) {
    listeners.forEach(listener -> listener.accept(event, answer));
  }
}
