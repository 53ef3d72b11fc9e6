package dombridge.hub.websocket;

import dombridge.hub.connection.Connections;
import dombridge.hub.connection.Port;
import dombridge.hub.connection.Transport;
import dombridge.hub.connection.Visitor;
import dombridge.hub.routing.Failure;
import dombridge.hub.runtime.Budget;
import dombridge.wire.Codes;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.jetty.util.BufferUtil;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.websocket.core.CloseStatus;
import org.eclipse.jetty.websocket.core.CoreSession;
import org.eclipse.jetty.websocket.core.Frame;
import org.eclipse.jetty.websocket.core.FrameHandler;
import org.eclipse.jetty.websocket.core.OpCode;
import org.jspecify.annotations.Nullable;

/** One Jetty WebSocket, as the transport of a {@link Port}. */
final class JettySocket implements FrameHandler, Transport {
  // Reading runs this far ahead of the loop, which lets a burst of small messages share one pass.
  private static final int READ_AHEAD_CHARS = 64 * 1024;
  private static final int CHARS_PER_MESSAGE = 256;

  private final Connections connections;
  private final MessageAssembler assembler;
  private final AtomicInteger awaitingLoop = new AtomicInteger();
  private @Nullable Visitor visitor;
  private @Nullable CoreSession session;
  private @Nullable Port port;
  private volatile boolean discarding;

  JettySocket(Connections connections, Budget inputBudget, Visitor visitor) {
    this.connections = connections;
    this.assembler = new MessageAssembler(connections.limits().maxMessage(), inputBudget);
    this.visitor = visitor;
  }

  @Override
  public void onOpen(CoreSession opened, Callback callback) {
    session = opened;
    port = connections.accept(this, Objects.requireNonNull(visitor));
    visitor = null;
    callback.succeeded();
    opened.demand();
  }

  @Override
  public void onFrame(Frame frame, Callback callback) {
    switch (frame.getOpCode()) {
      case OpCode.CLOSE -> callback.succeeded();
      case OpCode.PING -> {
        var pong = new Frame(OpCode.PONG).setPayload(BufferUtil.copy(payload(frame)));
        callback.succeeded();
        session().sendFrame(pong, Callback.from(session()::demand, failed -> abort()), false);
      }
      default -> {
        String message = frame.isDataFrame() && !discarding ? assemble(frame) : null;
        callback.succeeded();
        if (message == null || pass(message)) {
          session().demand();
        }
      }
    }
  }

  // A cut or a malformed WebSocket frame is the network's business, and onClosed follows.
  @Override
  public void onError(Throwable cause, Callback callback) {
    callback.succeeded();
  }

  @Override
  public void onClosed(CloseStatus status, Callback callback) {
    discarding = true;
    assembler.discard();
    if (port != null) {
      port.closed();
    }
    callback.succeeded();
  }

  @Override
  public void write(ByteBuffer message, Runnable done) {
    session().sendFrame(new Frame(OpCode.TEXT).setPayload(message), Callback.from(done), false);
  }

  // Always a normal close: after any other, Jetty stops reading, and the reset that unread input
  // causes can destroy the close frame before the client has seen it.
  @Override
  public void close(String reason) {
    discarding = true;
    session().close(CloseStatus.NORMAL, reason, Callback.NOOP);
  }

  @Override
  public void abort() {
    session().abort();
  }

  private @Nullable String assemble(Frame frame) {
    Failure problem =
        frame.getOpCode() == OpCode.BINARY
            ? new Failure(Codes.BAD_FRAME, "Send text messages, not binary ones.")
            : assembler.add(payload(frame), frame.isFin());
    if (problem == null && frame.isFin()) {
      String message = assembler.take();
      if (message != null) {
        return message;
      }
      problem = new Failure(Codes.BAD_FRAME, "Send text as UTF-8.");
    }
    if (problem != null) {
      discarding = true;
      port().refuse(problem);
    }
    if (discarding) {
      assembler.discard();
    }
    return null;
  }

  /** Hands a message on, and tells whether to read on now rather than when the loop catches up. */
  private boolean pass(String message) {
    int size = message.length() + CHARS_PER_MESSAGE;
    boolean readOn = awaitingLoop.addAndGet(size) <= READ_AHEAD_CHARS;
    port()
        .received(
            message,
            () -> {
              awaitingLoop.addAndGet(-size);
              if (!readOn && session().isInputOpen()) {
                session().demand();
              }
            });
    return readOn;
  }

  private static ByteBuffer payload(Frame frame) {
    return frame.hasPayload() ? frame.getPayload() : BufferUtil.EMPTY_BUFFER;
  }

  private CoreSession session() {
    return Objects.requireNonNull(session);
  }

  private Port port() {
    return Objects.requireNonNull(port);
  }
}
