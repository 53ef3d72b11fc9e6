package dombridge.hub.internal.connection;

import static java.nio.charset.StandardCharsets.UTF_8;

import dombridge.hub.internal.util.Loop;
import dombridge.wire.Socket;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * A socket to the hub from its own process and loop. A module on it goes through the same protocol
 * as one far away, which is why moving a module out changes nothing about how it behaves.
 */
public final class InProcessSocket implements Socket {
  private final Loop loop;
  private final Listener client;
  private final SocketSession socketSession;
  private boolean closed;

  /** Opens the socket. With a token the client is a module; without, a page of that session. */
  public InProcessSocket(
      ConnectionRegistry connections, Listener client, @Nullable String token, String session) {
    this(connections, client, token, new UpgradeRequest(session, true, true, null));
  }

  /** Opens the socket with a given session and login check. */
  public InProcessSocket(
      ConnectionRegistry connections,
      Listener client,
      @Nullable String token,
      UpgradeRequest upgrade) {
    this.loop = connections.loop;
    this.client = client;
    this.socketSession = connections.accept(new HubEnd(), upgrade);
    loop.execute(() -> client.opened(token, null, null));
  }

  @Override
  public void send(String message) {
    socketSession.received(message, () -> {});
  }

  // A message costs no system call here.
  @Override
  public int largestBatchedChars() {
    return 1024;
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      socketSession.closed();
      loop.execute(client::closed);
    }
  }

  private final class HubEnd implements Transport {
    @Override
    public void write(ByteBuffer message, Runnable done) {
      String text =
          new String(
              message.array(),
              message.arrayOffset() + message.position(),
              message.remaining(),
              UTF_8);
      loop.execute(() -> client.received(text));
      done.run();
    }

    @Override
    public void close(String reason) {
      InProcessSocket.this.close();
    }

    @Override
    public void abort() {
      InProcessSocket.this.close();
    }
  }
}
