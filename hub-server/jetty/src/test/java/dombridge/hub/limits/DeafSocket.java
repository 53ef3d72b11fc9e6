package dombridge.hub.limits;

import static java.nio.charset.StandardCharsets.UTF_8;

import dombridge.hub.support.WebSocketBytes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;

/** A WebSocket that reads only when told to. It needs no thread, so a test can have thousands. */
final class DeafSocket implements AutoCloseable {
  private static final int WAIT_MILLIS = 30_000;

  private final Socket socket = new Socket();
  private final boolean upgraded;

  DeafSocket(URI hub, String... headers) {
    this(null, hub, headers);
  }

  /** Connects from this loopback address, or with null from the usual one. */
  DeafSocket(String from, URI hub, String... headers) {
    try {
      if (from != null) {
        socket.bind(new InetSocketAddress(from, 0));
      }
      socket.setReceiveBufferSize(16 * 1024);
      socket.setSoTimeout(WAIT_MILLIS);
      socket.setSoLinger(true, 0);
      socket.connect(new InetSocketAddress(hub.getHost(), hub.getPort()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    write(WebSocketBytes.upgradeRequest(hub, headers));
    upgraded = readUntil("\r\n\r\n").startsWith("HTTP/1.1 101");
  }

  static DeafSocket page(URI hub) {
    return new DeafSocket(hub).send("{'op':'hello','v':1}");
  }

  boolean isUpgraded() {
    return upgraded;
  }

  DeafSocket send(String singleQuoted) {
    return write(message(singleQuoted));
  }

  static byte[] message(String singleQuoted) {
    return WebSocketBytes.frame(1, true, singleQuoted.replace('\'', '"').getBytes(UTF_8));
  }

  /** Writes, and carries on if the hub has hung up, as a hostile client would. */
  DeafSocket write(byte[] bytes) {
    try {
      socket.getOutputStream().write(bytes);
    } catch (IOException hungUp) {
      // The test finds out by reading.
    }
    return this;
  }

  /** Reads until this text has come, and returns what was read last. */
  String readUntil(String text) {
    byte[] buffer = new byte[4096];
    String recent = "";
    try {
      while (!recent.contains(text)) {
        int count = socket.getInputStream().read(buffer);
        if (count < 0) {
          throw new AssertionError("The socket ended without " + text + ": " + recent);
        }
        recent = recent.substring(Math.max(0, recent.length() - 1024));
        recent += new String(buffer, 0, count, UTF_8);
      }
      return recent;
    } catch (IOException e) {
      throw new UncheckedIOException("Awaiting " + text, e);
    }
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
