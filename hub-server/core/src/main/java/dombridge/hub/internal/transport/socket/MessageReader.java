package dombridge.hub.internal.transport.socket;

import static java.util.Objects.requireNonNull;

import dombridge.hub.internal.connection.ConnectionRegistry;
import dombridge.hub.internal.connection.SocketSession;
import dombridge.hub.internal.connection.Transport;
import dombridge.hub.internal.connection.UpgradeRequest;
import dombridge.hub.internal.routing.Failure;
import dombridge.hub.internal.transport.http.MessageChannel;
import dombridge.wire.Codes;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Turns the pieces that one socket reads into messages for its {@link SocketSession}, no faster
 * than the hub can take them.
 */
final class MessageReader implements MessageChannel.Listener, Transport, InboundFlowControl.Reader {
  // Reading runs this far ahead of the loop, which lets a burst of small messages share one pass.
  private static final int READ_AHEAD_CHARS = 64 * 1024;
  private static final int CHARS_PER_MESSAGE = 256;
  private static final Failure NOT_TEXT =
      new Failure(Codes.BAD_FRAME, "Send text messages, not binary ones.");
  private static final Failure NOT_UTF8 = new Failure(Codes.BAD_FRAME, "Send text as UTF-8.");
  private static final Failure NO_ROOM =
      new Failure(Codes.OVERLOADED, "The hub is reading too much at once; resume and send again.");

  private final MessageChannel channel;
  private final ConnectionRegistry connections;
  private final InboundFlowControl flowControl;
  private final InetAddress address;
  private final MessageAssembler assembler;
  private final boolean isProbe;
  private final AtomicInteger awaitingLoop = new AtomicInteger();
  // Holds memory for the login check, apart from the memory for a message.
  private volatile InboundFlowControl.@Nullable Reader pendingLogin;
  private @Nullable UpgradeRequest upgrade;
  private @Nullable SocketSession session;
  private volatile boolean discarding;
  private volatile boolean holdsMemory;

  MessageReader(
      MessageChannel channel,
      ConnectionRegistry connections,
      InboundFlowControl flowControl,
      UpgradeRequest upgrade,
      boolean isProbe) {
    this.isProbe = isProbe;
    this.channel = channel;
    this.connections = connections;
    this.flowControl = flowControl;
    this.assembler = new MessageAssembler(connections.limits().maxMessage());
    this.upgrade = upgrade;
    this.address = upgrade.address();
  }

  @Override
  public void onOpen() {
    UpgradeRequest request = requireNonNull(upgrade);
    upgrade = null;
    session = connections.accept(this, request);
    if (request.login() != null) {
      InboundFlowControl.Reader login = () -> shed();
      pendingLogin = login;
      flowControl.hold(login, address, request.login().weight());
    }
  }

  @Override
  public void onText(ByteBuffer piece, boolean last, Runnable copied) {
    if (isProbe && !discarding) {
      // All that the page wants to know is whether a message gets through, both ways.
      stopReading();
      channel.write(ByteBuffer.wrap(new byte[] {'\n'}), () -> {});
    }
    String message = discarding ? null : assemble(piece, last);
    copied.run();
    if (discarding) {
      stopReading();
      channel.demand();
    } else if (message != null) {
      pass(message);
    } else if (holdsMemory) {
      flowControl.whenNotBusy(channel::demand);
    } else {
      channel.demand();
    }
  }

  @Override
  public void onBinary() {
    if (!discarding) {
      refuse(NOT_TEXT);
    }
  }

  @Override
  public void onCloseFrame() {
    session().closing();
  }

  @Override
  public void onClosed() {
    stopReading();
    if (session != null) {
      session.closed();
    }
  }

  @Override
  public void write(ByteBuffer message, Runnable done) {
    channel.write(message, done);
  }

  @Override
  public void close(String reason) {
    stopReading();
    channel.close(reason);
  }

  @Override
  public void abort() {
    channel.abort();
  }

  @Override
  public void shed() {
    stopReading();
    session().shed(NO_ROOM);
  }

  /** Adds a piece, and returns the message if that completes it. */
  private @Nullable String assemble(ByteBuffer piece, boolean last) {
    Failure problem = assembler.add(piece, last);
    if (problem != null) {
      refuse(problem);
      return null;
    }
    boolean costly =
        assembler.capacity() > InboundFlowControl.SMALL_BYTES && !session().isTrusted();
    if (!last) {
      session().receivedPiece();
      if (costly) {
        flowControl.hold(this, address, assembler.capacity());
        holdsMemory = true;
      }
      return null;
    }
    if (costly && flowControl.isSwamped()) {
      shed();
      return null;
    }
    releaseMemory();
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
    flowControl.enqueued(2 * size);
    boolean readAhead =
        awaitingLoop.addAndGet(size) <= READ_AHEAD_CHARS
            && session().isWelcomed()
            && !flowControl.isBusy();
    session()
        .received(
            message,
            () -> {
              awaitingLoop.addAndGet(-size);
              flowControl.dequeued(2 * size);
              if (session().isWelcomed()) {
                releaseLogin();
              }
              if (!readAhead) {
                channel.demand();
              }
            });
    if (readAhead) {
      channel.demand();
    }
  }

  private void refuse(Failure problem) {
    stopReading();
    session().refuse(problem);
  }

  private void stopReading() {
    discarding = true;
    assembler.discard();
    releaseMemory();
    releaseLogin();
  }

  private void releaseLogin() {
    InboundFlowControl.Reader login = pendingLogin;
    if (login != null) {
      pendingLogin = null;
      flowControl.release(login);
    }
  }

  private void releaseMemory() {
    if (holdsMemory) {
      holdsMemory = false;
      flowControl.release(this);
    }
  }

  private SocketSession session() {
    return requireNonNull(session);
  }
}
