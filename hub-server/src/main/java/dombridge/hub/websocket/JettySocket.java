package dombridge.hub.websocket;

import dombridge.hub.connection.Connections;
import dombridge.hub.connection.Port;
import dombridge.hub.connection.Transport;
import dombridge.hub.connection.Visitor;
import dombridge.hub.routing.Failure;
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
final class JettySocket implements FrameHandler, Transport, Intake.Reader {
  // Reading runs this far ahead of the loop, which lets a burst of small messages share one pass.
  private static final int READ_AHEAD_CHARS = 64 * 1024;
  private static final int CHARS_PER_MESSAGE = 256;
  private static final Failure NOT_TEXT =
      new Failure(Codes.BAD_FRAME, "Send text messages, not binary ones.");
  private static final Failure NOT_UTF8 = new Failure(Codes.BAD_FRAME, "Send text as UTF-8.");
  private static final Failure NO_ROOM =
      new Failure(Codes.OVERLOADED, "The hub is reading too much at once; resume and send again.");

  private final Connections connections;
  private final Intake intake;
  private final MessageAssembler assembler;
  private final AtomicInteger awaitingLoop = new AtomicInteger();
  private volatile Intake.@Nullable Reader newcomer;
  private @Nullable Visitor visitor;
  private @Nullable CoreSession session;
  private @Nullable Port port;
  private volatile boolean discarding;
  private volatile boolean holdsRoom;

  JettySocket(Connections connections, Intake intake, Visitor visitor) {
    this.connections = connections;
    this.intake = intake;
    this.assembler = new MessageAssembler(connections.limits().maxMessage());
    this.visitor = visitor;
  }

  @Override
  public void onOpen(CoreSession opened, Callback callback) {
    session = opened;
    Visitor arrived = Objects.requireNonNull(visitor);
    visitor = null;
    port = connections.accept(this, arrived);
    if (arrived.login() != null) {
      Intake.Reader awaitingWelcome = new Newcomer();
      newcomer = awaitingWelcome;
      intake.hold(awaitingWelcome, arrived.login().weight());
    }
    callback.succeeded();
    opened.demand();
  }

  @Override
  public void onFrame(Frame frame, Callback callback) {
    switch (frame.getOpCode()) {
      case OpCode.CLOSE -> {
        port().closing();
        callback.succeeded();
      }
      case OpCode.PING -> {
        var pong = new Frame(OpCode.PONG).setPayload(BufferUtil.copy(payload(frame)));
        callback.succeeded();
        session().sendFrame(pong, Callback.from(this::readOn, failed -> abort()), false);
      }
      default -> {
        String message = frame.isDataFrame() && !discarding ? assemble(frame) : null;
        callback.succeeded();
        if (discarding) {
          stopReading();
          readOn();
        } else if (message != null) {
          pass(message);
        } else if (holdsRoom) {
          intake.whenNotBusy(this::readOn);
        } else {
          readOn();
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
    stopReading();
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
    stopReading();
    session().close(CloseStatus.NORMAL, reason, Callback.NOOP);
  }

  @Override
  public void abort() {
    session().abort();
  }

  @Override
  public void shed() {
    stopReading();
    port().shed(NO_ROOM);
  }

  /** Holds room for the login check, apart from the room for any message. */
  private final class Newcomer implements Intake.Reader {
    @Override
    public void shed() {
      JettySocket.this.shed();
    }
  }

  /** Adds a piece, and returns the message if that completes it. */
  private @Nullable String assemble(Frame frame) {
    Failure problem =
        frame.getOpCode() == OpCode.BINARY
            ? NOT_TEXT
            : assembler.add(payload(frame), frame.isFin());
    if (problem != null) {
      refuse(problem);
      return null;
    }
    boolean costly = assembler.capacity() > Intake.SMALL_BYTES && !port().isTrusted();
    if (!frame.isFin()) {
      port().receivedPiece();
      if (costly) {
        intake.hold(this, assembler.capacity());
        holdsRoom = true;
      }
      return null;
    }
    if (costly && intake.isSwamped()) {
      shed();
      return null;
    }
    releaseRoom();
    String message = assembler.take();
    if (message == null) {
      refuse(NOT_UTF8);
    }
    return message;
  }

  /** Hands a message on, and reads the next either now or when the loop has dealt with this one. */
  private void pass(String message) {
    int size = message.length() + CHARS_PER_MESSAGE;
    // A character may take two bytes.
    intake.enqueued(2 * size);
    boolean readAhead =
        awaitingLoop.addAndGet(size) <= READ_AHEAD_CHARS && port().isWelcomed() && !intake.isBusy();
    port()
        .received(
            message,
            () -> {
              awaitingLoop.addAndGet(-size);
              intake.dequeued(2 * size);
              if (port().isWelcomed()) {
                releaseNewcomer();
              }
              if (!readAhead) {
                readOn();
              }
            });
    if (readAhead) {
      readOn();
    }
  }

  private void readOn() {
    if (session().isInputOpen()) {
      session().demand();
    }
  }

  private void refuse(Failure problem) {
    stopReading();
    port().refuse(problem);
  }

  private void stopReading() {
    discarding = true;
    assembler.discard();
    releaseRoom();
    releaseNewcomer();
  }

  private void releaseNewcomer() {
    Intake.Reader held = newcomer;
    if (held != null) {
      newcomer = null;
      intake.release(held);
    }
  }

  private void releaseRoom() {
    if (holdsRoom) {
      holdsRoom = false;
      intake.release(this);
    }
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
