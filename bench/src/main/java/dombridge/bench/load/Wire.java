package dombridge.bench.load;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.util.function.Consumer;

/**
 * The client's end of a WebSocket, for ASCII text. A library's client costs more than the servers
 * do, and would leave them no core to be measured on.
 */
final class Wire {
  private static final int FINAL = 0x80;
  private static final int MASKED = 0x80;
  private static final int TEXT = 1;
  private static final int CLOSE = 8;
  private static final int SHORT_LENGTH = 126;
  private static final int LONG_LENGTH = 127;
  private static final byte[] NOTHING = new byte[0];

  final SocketChannel channel;
  private final StringBuilder pieces = new StringBuilder(0);
  private ByteBuffer output = ByteBuffer.allocate(256);
  private byte[] leftOver = NOTHING;

  /** Connects and upgrades, blocking until that is done. */
  Wire(int port, String path) throws IOException {
    channel = SocketChannel.open(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
    channel.setOption(StandardSocketOptions.TCP_NODELAY, true);
    channel.write(
        ISO_8859_1.encode(
            String.join(
                "\r\n",
                "GET " + path + " HTTP/1.1",
                "Host: 127.0.0.1:" + port,
                "Upgrade: websocket",
                "Connection: Upgrade",
                "Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==",
                "Sec-WebSocket-Version: 13\r\n\r\n")));
    awaitUpgrade();
    channel.configureBlocking(false);
  }

  /** Queues a message for {@link #flush}. A mask of zeros leaves the payload as it is. */
  void send(String message) {
    byte[] payload = message.getBytes(ISO_8859_1);
    if (output.remaining() < payload.length + 14) {
      output = ByteBuffer.allocate(2 * (output.capacity() + payload.length)).put(output.flip());
    }
    output.put((byte) (FINAL | TEXT));
    if (payload.length < SHORT_LENGTH) {
      output.put((byte) (MASKED | payload.length));
    } else if (payload.length <= 0xFFFF) {
      output.put((byte) (MASKED | SHORT_LENGTH)).putShort((short) payload.length);
    } else {
      output.put((byte) (MASKED | LONG_LENGTH)).putLong(payload.length);
    }
    output.putInt(0).put(payload);
  }

  /** Writes what the socket takes, and tells whether that was all. */
  boolean flush() throws IOException {
    if (output.position() == 0) {
      return true;
    }
    channel.write(output.flip());
    return output.compact().position() == 0;
  }

  /** Passes on the messages that have arrived. The buffer is only borrowed. */
  void read(ByteBuffer buffer, Consumer<String> receiver) throws IOException {
    if (channel.read(buffer.clear().put(leftOver)) < 0) {
      throw new IOException("The server dropped a connection.");
    }
    buffer.flip();
    for (int length; (length = payloadLength(buffer.mark())) >= 0; ) {
      int head = buffer.get(buffer.position() - headerBytes(length));
      String payload =
          new String(buffer.array(), buffer.arrayOffset() + buffer.position(), length, ISO_8859_1);
      buffer.position(buffer.position() + length);
      take(head, payload, receiver);
    }
    leftOver = buffer.reset().hasRemaining() ? new byte[buffer.remaining()] : NOTHING;
    buffer.get(leftOver);
  }

  private void take(int head, String payload, Consumer<String> receiver) throws IOException {
    int opcode = head & 0x0F;
    if (opcode == CLOSE) {
      throw new IOException("The server closed a connection: " + payload);
    } else if (opcode > CLOSE) {
      return;
    }
    if ((head & FINAL) == 0) {
      pieces.append(payload);
    } else if (pieces.isEmpty()) {
      receiver.accept(payload);
    } else {
      receiver.accept(pieces.append(payload).toString());
      pieces.setLength(0);
    }
  }

  /** Reads a frame's header, or returns -1 if the whole frame is not there yet. */
  private static int payloadLength(ByteBuffer buffer) {
    if (buffer.remaining() < 2) {
      return -1;
    }
    int length = buffer.getShort() & 0x7F;
    if (length >= SHORT_LENGTH && buffer.remaining() < Long.BYTES) {
      return -1;
    } else if (length == SHORT_LENGTH) {
      length = Short.toUnsignedInt(buffer.getShort());
    } else if (length == LONG_LENGTH) {
      length = Math.toIntExact(buffer.getLong());
    }
    return length <= buffer.remaining() ? length : -1;
  }

  private static int headerBytes(int length) {
    return length < SHORT_LENGTH ? 2 : length <= 0xFFFF ? 4 : 10;
  }

  private void awaitUpgrade() throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(4096);
    String response = "";
    while (!response.contains("\r\n\r\n") && channel.read(buffer) > 0) {
      response = new String(buffer.array(), 0, buffer.position(), ISO_8859_1);
    }
    if (!response.startsWith("HTTP/1.1 101")) {
      throw new IOException("The server refused a WebSocket: " + response);
    }
    leftOver = response.substring(response.indexOf("\r\n\r\n") + 4).getBytes(ISO_8859_1);
  }
}
