package dombridge.hub.internal.connector;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.internal.util.EventLoop;
import dombridge.hub.internal.util.Loop;
import dombridge.hub.internal.util.Secret;
import dombridge.hub.support.Heard;
import dombridge.hub.support.Hubs;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The JDK's WebSocket against a server that is played by hand. */
class WebSocketConnectorTest {
  private static final String WHOLE_MESSAGE = "\u0081\u0002hi";
  private static final String FIRST_PIECE = "\u0001\u0002hi";
  private static final int PONG = 0x8a;

  @RegisterExtension final Hubs hubs = new Hubs();
  private final EventLoop loop = hubs.closeLater(new EventLoop("test", true));
  private final HoldingLoop holdingLoop = new HoldingLoop();
  private ServerSocket server;
  private WebSocketConnector connector;

  @BeforeEach
  void listen() throws Exception {
    server = hubs.closeLater(new ServerSocket(0, 2, InetAddress.getLoopbackAddress()));
    server.setSoTimeout(30_000);
    var uri = URI.create("ws://127.0.0.1:" + server.getLocalPort() + "/hub");
    connector =
        new WebSocketConnector(
            new HubAddress(uri, new Secret(Hubs.SECRET), null, null), holdingLoop, reason -> {});
  }

  @ParameterizedTest
  @ValueSource(strings = {WHOLE_MESSAGE, FIRST_PIECE})
  void aStreamThatEndsWhileTextIsBeingHandedOverIsReportedClosed(String frame) throws Exception {
    Heard<String> heard = open();
    Socket peer = accept(frame);
    Heard.result(holdingLoop.holding);

    peer.close();
    // One thread reads all of a client's sockets, so by this answer it has met the end too.
    Heard<String> other = open();
    accept("");
    assertThat(other.next()).isEqualTo("opened");
    holdingLoop.released.complete(null);

    assertThat(heard.next(frame.equals(WHOLE_MESSAGE) ? 3 : 2))
        .startsWith("opened")
        .endsWith("closed");
  }

  @Test
  void aLiveSocketThatFallsQuietGetsPongsAndStaysOpen() throws Exception {
    holdingLoop.released.complete(null);
    Heard<String> heard = open();
    Socket peer = accept(WHOLE_MESSAGE);

    for (int i = 0; i < 3; i++) {
      // An empty frame is two bytes of header and four of mask.
      assertThat(peer.getInputStream().readNBytes(6)).hasSize(6).startsWith(PONG, 0x80);
    }
    peer.getOutputStream().write(WHOLE_MESSAGE.getBytes(ISO_8859_1));

    assertThat(heard.next(3)).containsExactly("opened", "hi", "hi");
  }

  private Heard<String> open() {
    var heard = new Heard<String>();
    var listener =
        new dombridge.wire.Socket.Listener() {
          @Override
          public void opened(String token, String authJson, String name) {
            heard.add("opened");
          }

          @Override
          public void received(String message) {
            heard.add(message);
          }

          @Override
          public void closed() {
            heard.add("closed");
          }
        };
    loop.execute(() -> connector.open(listener));
    return heard;
  }

  /** Sends the bytes with the handshake, so that a thread other than the reader hands them over. */
  private Socket accept(String firstBytes) throws Exception {
    Socket peer = hubs.closeLater(server.accept());
    peer.setSoTimeout(30_000);
    var request = new BufferedReader(new InputStreamReader(peer.getInputStream(), ISO_8859_1));
    String key = "";
    for (String line = request.readLine(); !line.isEmpty(); line = request.readLine()) {
      if (line.startsWith("Sec-WebSocket-Key: ")) {
        key = line.substring(line.indexOf(' ') + 1);
      }
    }
    byte[] proof =
        MessageDigest.getInstance("SHA-1")
            .digest((key + "258EAFA5-E914-47DA-95CA-C5AB0DC85B11").getBytes(ISO_8859_1));
    String response =
        "HTTP/1.1 101 Switching Protocols\r\nUpgrade: websocket\r\nConnection: Upgrade\r\n"
            + ("Sec-WebSocket-Accept: " + Base64.getEncoder().encodeToString(proof) + "\r\n\r\n");
    peer.getOutputStream().write((response + firstBytes).getBytes(ISO_8859_1));
    return peer;
  }

  /** Keeps the JDK's thread inside {@code onText}, as a busy machine may. Its clock runs fast. */
  private final class HoldingLoop implements Loop {
    private static final int SPEED = 10;

    final CompletableFuture<Void> holding = new CompletableFuture<>();
    final CompletableFuture<Void> released = new CompletableFuture<>();

    @Override
    public void execute(Runnable task) {
      if (StackWalker.getInstance()
          .walk(calls -> calls.anyMatch(call -> call.getMethodName().equals("onText")))) {
        holding.complete(null);
        Heard.result(released);
      }
      loop.execute(task);
    }

    @Override
    public boolean isCurrent() {
      return loop.isCurrent();
    }

    @Override
    public long now() {
      return loop.now() * SPEED;
    }

    @Override
    public Runnable schedule(int delayMillis, Runnable task) {
      return loop.schedule(delayMillis / SPEED, task);
    }

    @Override
    public void soon(Runnable task) {
      loop.soon(task);
    }
  }
}
