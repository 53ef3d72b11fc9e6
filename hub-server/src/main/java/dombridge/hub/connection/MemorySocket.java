package dombridge.hub.connection;

import static java.nio.charset.StandardCharsets.UTF_8;

import dombridge.hub.runtime.Loop;
import dombridge.wire.Socket;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * A socket to the hub from its own process and loop. A module on it goes through the same protocol
 * as one far away, which is why moving a module out changes nothing about how it behaves.
 */
public final class MemorySocket implements Socket {
  private final Loop loop;
  private final Listener client;
  private final Port port;
  private boolean closed;

  /** Opens the socket. With a token the client is a module; without, a page of that session. */
  public MemorySocket(
      Connections connections, Listener client, @Nullable String token, String session) {
    this(connections, client, token, new Visitor(session, true, true, null));
  }

  /** Opens the socket for this visitor, who may have a login. */
  public MemorySocket(
      Connections connections, Listener client, @Nullable String token, Visitor visitor) {
    this.loop = connections.loop;
    this.client = client;
    this.port = connections.accept(new HubEnd(), visitor);
    loop.execute(() -> client.opened(token, null, null));
  }

  @Override
  public void send(String message) {
    port.received(message, () -> {});
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      port.closed();
      loop.execute(client::closed);
    }
  }

  private final class HubEnd implements Transport {
    @Override
    public void write(ByteBuffer message, Runnable done) {
      String text = UTF_8.decode(message).toString();
      loop.execute(() -> client.received(text));
      done.run();
    }

    @Override
    public void close(String reason) {
      MemorySocket.this.close();
    }

    @Override
    public void abort() {
      MemorySocket.this.close();
    }
  }
}
