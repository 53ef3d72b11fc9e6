package dombridge.hub.internal.jetty.exchange;

import static java.util.Objects.requireNonNull;

import dombridge.hub.internal.transport.http.MessageChannel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.eclipse.jetty.http.HttpURI;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.util.BufferUtil;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.websocket.core.CloseStatus;
import org.eclipse.jetty.websocket.core.Configuration;
import org.eclipse.jetty.websocket.core.CoreSession;
import org.eclipse.jetty.websocket.core.Frame;
import org.eclipse.jetty.websocket.core.FrameHandler;
import org.eclipse.jetty.websocket.core.OpCode;
import org.eclipse.jetty.websocket.core.WebSocketComponents;
import org.eclipse.jetty.websocket.core.exception.WebSocketException;
import org.eclipse.jetty.websocket.core.server.Handshaker;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * One WebSocket on Jetty. It uses Jetty's core WebSocket API, the one that takes bytes, so that an
 * event is encoded once for all its receivers.
 */
final class JettyWebSocket implements FrameHandler, MessageChannel {
  private static final Handshaker HANDSHAKER = Handshaker.newInstance();
  private static final HttpURI PLAIN_URI = HttpURI.from("http://localhost/hub");
  private static final int INPUT_BUFFER_BYTES = 16 * 1024;
  // Only a backstop: the heartbeat drops a silent socket well before this.
  private static final Duration IDLE_TIMEOUT = Duration.ofMinutes(3);

  private final MessageChannel.Listener reader;
  private @Nullable CoreSession session;

  private JettyWebSocket(Function<MessageChannel, MessageChannel.Listener> accept) {
    this.reader = accept.apply(this);
  }

  static boolean upgrade(
      JettyExchange exchange,
      WebSocketComponents components,
      Function<MessageChannel, MessageChannel.Listener> accept) {
    return HANDSHAKER.upgradeRequest(
        (request, response, done) -> {
          // Compression would hold memory for every socket, and encode once for each.
          response.setExtensions(List.of());
          return new JettyWebSocket(accept);
        },
        withPlainUri(exchange.request),
        exchange.response,
        exchange.callback,
        components,
        JettyWebSocket::configure);
  }

  @Override
  public void onOpen(CoreSession opened, Callback callback) {
    session = opened;
    reader.onOpen();
    callback.succeeded();
    opened.demand();
  }

  @Override
  public void onFrame(Frame frame, Callback callback) {
    ByteBuffer payload = frame.hasPayload() ? frame.getPayload() : BufferUtil.EMPTY_BUFFER;
    switch (frame.getOpCode()) {
      case OpCode.TEXT, OpCode.CONTINUATION ->
          reader.onText(payload, frame.isFin(), callback::succeeded);
      case OpCode.CLOSE -> {
        reader.onCloseFrame();
        callback.succeeded();
      }
      case OpCode.PING -> {
        var pong = new Frame(OpCode.PONG).setPayload(BufferUtil.copy(payload));
        callback.succeeded();
        session().sendFrame(pong, Callback.from(this::demand, failed -> abort()), false);
      }
      default -> {
        if (frame.getOpCode() == OpCode.BINARY) {
          reader.onBinary();
        }
        callback.succeeded();
        demand();
      }
    }
  }

  // A cut or a malformed WebSocket frame is the network's business, and onClosed follows.
  @Override
  public void onError(Throwable cause, Callback callback) {
    if (!(cause instanceof IOException
        || cause instanceof WebSocketException
        || cause instanceof TimeoutException)) {
      LoggerFactory.getLogger(JettyWebSocket.class).error("A WebSocket failed", cause);
    }
    callback.succeeded();
  }

  @Override
  public void onClosed(CloseStatus status, Callback callback) {
    reader.onClosed();
    callback.succeeded();
  }

  @Override
  public void demand() {
    if (session().isInputOpen()) {
      session().demand();
    }
  }

  @Override
  public void write(ByteBuffer message, Runnable done) {
    session().sendFrame(new Frame(OpCode.TEXT).setPayload(message), Callback.from(done), false);
  }

  // Always a normal close: after any other, Jetty stops reading, and the reset that unread input
  // causes can destroy the close frame before the client has seen it.
  @Override
  public void close(String reason) {
    session().close(CloseStatus.NORMAL, reason, Callback.NOOP);
  }

  @Override
  public void abort() {
    session().abort();
  }

  private CoreSession session() {
    return requireNonNull(session);
  }

  // Jetty keeps the URI and its parsed query as long as the socket, which can take 180 KB.
  private static Request withPlainUri(Request request) {
    return new Request.Wrapper(request) {
      @Override
      public HttpURI getHttpURI() {
        return PLAIN_URI;
      }
    };
  }

  // With no frame limit and fragments on, Jetty hands over pieces and the reader limits their sum.
  private static void configure(Configuration socket) {
    socket.setIdleTimeout(IDLE_TIMEOUT);
    socket.setInputBufferSize(INPUT_BUFFER_BYTES);
    socket.setAutoFragment(true);
    socket.setMaxFrameSize(0);
  }
}
