package dombridge.hub.internal.connection;

import static java.nio.charset.StandardCharsets.UTF_8;

import dombridge.wire.Socket;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;

/**
 * A socket to a {@link FakeHub}. Like TCP, each direction delivers a prefix of what it is given.
 */
final class FakeSocket implements Socket {
  final Direction up = new Direction();
  final Direction down = new Direction();
  final List<String> sent = new ArrayList<>();
  final List<String> written = new ArrayList<>();
  final SocketSession socketSession;
  boolean closedByHub;
  boolean aborted;

  /** While set, the hub's writes do not finish, as when a reader has stopped. */
  boolean full;

  private final FakeLoop loop;
  private final Listener client;
  private final IntSupplier latency;
  private final List<Runnable> unfinishedWrites = new ArrayList<>();
  private boolean hubKnowsOfClose;

  FakeSocket(FakeHub hub, UpgradeRequest upgrade, Listener client, IntSupplier latency) {
    this.loop = hub.loop;
    this.client = client;
    this.latency = latency;
    this.socketSession = hub.connections.accept(new HubEnd(), upgrade);
  }

  @Override
  public void send(String message) {
    sent.add(message);
    up.carry(
        () -> {
          if (!hubKnowsOfClose) {
            socketSession.received(message, () -> {});
          }
        });
  }

  @Override
  public void close() {
    up.carry(this::tellHubOfClose);
  }

  /** Loses all that is on its way, and all that follows, with neither end told. */
  void blackOut() {
    up.dead = true;
    down.dead = true;
  }

  void cut() {
    blackOut();
    tellClientOfClose();
    tellHubOfClose();
  }

  void tellClientOfClose() {
    client.closed();
  }

  void tellHubOfClose() {
    if (!hubKnowsOfClose) {
      hubKnowsOfClose = true;
      finishWrites();
      socketSession.closed();
    }
  }

  void finishWrites() {
    full = false;
    unfinishedWrites.forEach(loop::execute);
    unfinishedWrites.clear();
  }

  final class Direction {
    boolean dead;
    private long lastArrival;

    /** Makes whatever is sent from now on arrive no sooner than this. */
    void delay(int millis) {
      lastArrival = Math.max(lastArrival, loop.now() + millis);
    }

    void carry(Runnable arrival) {
      delay(latency.getAsInt());
      loop.schedule(
          (int) (lastArrival - loop.now()),
          () -> {
            if (!dead) {
              arrival.run();
            }
          });
    }
  }

  private final class HubEnd implements Transport {
    @Override
    public void write(ByteBuffer message, Runnable done) {
      String text = UTF_8.decode(message).toString();
      written.add(text);
      down.carry(() -> client.received(text));
      if (full) {
        unfinishedWrites.add(done);
      } else {
        done.run();
      }
    }

    @Override
    public void close(String reason) {
      closedByHub = true;
      down.carry(client::closed);
    }

    @Override
    public void abort() {
      aborted = true;
      close("");
      tellHubOfClose();
    }
  }
}
