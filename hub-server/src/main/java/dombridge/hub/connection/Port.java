package dombridge.hub.connection;

import static java.nio.charset.StandardCharsets.UTF_8;

import dombridge.hub.json.JsonObject;
import dombridge.hub.json.MalformedJsonException;
import dombridge.hub.routing.Failure;
import dombridge.hub.runtime.Loop;
import dombridge.wire.Codes;
import dombridge.wire.JsonBuilder;
import dombridge.wire.Protocol;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * The hub's side of one socket: it awaits the hello, feeds the connection's frames in, and writes
 * its output out. The public methods are for the transport, and may be called from any thread.
 */
public final class Port {
  // Long enough for a slow reader to get to the close frame that says what went wrong.
  private static final int CLOSE_GRACE_MILLIS = 10_000;
  private static final int SILENCE_MILLIS = Protocol.silenceMillis(Limits.HEARTBEAT_MILLIS);

  /** A message's frames, up to the first that could not be read. */
  private record Message(Queue<JsonObject> frames, @Nullable Failure problem, Runnable done) {}

  private final Connections connections;
  private final Loop loop;
  private final Transport transport;
  private final Runnable flush = this::flush;
  private final Runnable written = this::written;
  private final Queue<Message> inbox = new ArrayDeque<>(1);

  private @Nullable Visitor visitor;
  private @Nullable Connection connection;
  private @Nullable Runnable cancelTimer;
  private long lastHeard;
  private boolean held;
  private boolean flushPending;
  private boolean flushing;
  private int writesInFlight;
  private boolean finished;

  Port(Connections connections, Transport transport, Visitor visitor) {
    this.connections = connections;
    this.loop = connections.loop;
    this.transport = transport;
    this.visitor = visitor;
  }

  /**
   * Takes one text message. It is parsed on the calling thread, and {@code done} runs on the loop
   * once it has been dealt with.
   */
  public void received(String message, Runnable done) {
    Queue<JsonObject> frames = new ArrayDeque<>(2);
    Failure problem = null;
    for (int start = 0, end; start < message.length() && problem == null; start = end + 1) {
      end = message.indexOf('\n', start);
      end = end < 0 ? message.length() : end;
      String line = message.substring(start, end);
      try {
        if (!line.isBlank()) {
          frames.add(JsonObject.parse(line));
        }
      } catch (MalformedJsonException e) {
        problem = new Failure(Codes.BAD_FRAME, e.getMessage() + " Each frame is one line.");
      }
    }
    enqueue(new Message(frames, problem, done));
  }

  /** Ends the connection over something that could not be read, after what came before it. */
  public void refuse(Failure problem) {
    enqueue(new Message(new ArrayDeque<>(0), problem, () -> {}));
  }

  /** The socket has closed. */
  public void closed() {
    loop.execute(
        () -> {
          drop();
          setTimer(null);
          connections.portClosed(this);
        });
  }

  void open() {
    var late = new Failure(Codes.TIMEOUT, "Say hello within 10 seconds of connecting.");
    setTimer(loop.schedule(Protocol.HELLO_TIMEOUT_MILLIS, () -> dismiss(late)));
  }

  boolean isFinished() {
    return finished;
  }

  /** Holds back further frames while something that must come first is awaited. */
  void hold() {
    held = true;
  }

  void release() {
    held = false;
    consume();
  }

  void attach(Connection owner, String welcomeFrame) {
    connection = owner;
    write(ByteBuffer.wrap(welcomeFrame.getBytes(UTF_8)));
    lastHeard = loop.now();
    checkPulse();
    flushSoon();
  }

  void flushSoon() {
    if (!flushPending) {
      flushPending = true;
      loop.soon(flush);
    }
  }

  /** Closes after what can be written at once, and a {@code close} frame if there is a reason. */
  void dismiss(@Nullable Failure reason) {
    if (finished) {
      return;
    }
    flush();
    finish();
    if (reason != null) {
      JsonBuilder frame = JsonBuilder.frame("close").text("code", reason.code());
      write(ByteBuffer.wrap(frame.text("message", reason.message()).end().getBytes(UTF_8)));
    }
    transport.close(reason == null ? "" : reason.code());
    setTimer(loop.schedule(CLOSE_GRACE_MILLIS, transport::abort));
  }

  /** Closes at once, leaving the connection to whoever has it now. */
  void abort() {
    finish();
    setTimer(null);
    transport.abort();
  }

  private void enqueue(Message message) {
    loop.execute(
        () -> {
          lastHeard = loop.now();
          inbox.add(message);
          consume();
        });
  }

  private void consume() {
    for (Message message; (finished || !held) && (message = inbox.peek()) != null; ) {
      JsonObject frame = finished ? null : message.frames.poll();
      if (frame != null) {
        handle(frame);
        continue;
      }
      inbox.remove();
      message.done.run();
      if (message.problem != null && connection != null) {
        connection.end(message.problem);
      } else if (message.problem != null) {
        dismiss(message.problem);
      }
    }
  }

  private void handle(JsonObject frame) {
    Visitor newcomer = visitor;
    if (connection != null) {
      connection.commands().carryOut(frame);
    } else if (newcomer != null) {
      visitor = null;
      connections.reception.greet(this, newcomer, new Hello(frame));
    }
  }

  private void flush() {
    flushPending = false;
    flushing = true;
    ByteBuffer message;
    while (writesInFlight == 0
        && connection != null
        && (message = connection.output.nextMessage(connections.limits.maxMessage())) != null) {
      write(message);
    }
    flushing = false;
  }

  private void write(ByteBuffer message) {
    writesInFlight++;
    transport.write(message, written);
  }

  private void written() {
    if (!loop.isCurrent()) {
      loop.execute(written);
    } else if (--writesInFlight == 0 && !flushing) {
      flushSoon();
    }
  }

  private void checkPulse() {
    int quiet = (int) (loop.now() - lastHeard);
    if (quiet >= SILENCE_MILLIS) {
      drop();
      abort();
    } else if (connection != null) {
      if (quiet >= Limits.HEARTBEAT_MILLIS) {
        connection.ping();
      }
      int nextPing = Limits.HEARTBEAT_MILLIS - quiet % Limits.HEARTBEAT_MILLIS;
      setTimer(loop.schedule(Math.min(nextPing, SILENCE_MILLIS - quiet), this::checkPulse));
    }
  }

  private void drop() {
    Connection owner = connection;
    finish();
    if (owner != null) {
      owner.detach();
    }
  }

  private void finish() {
    finished = true;
    connection = null;
    visitor = null;
    if (!inbox.isEmpty()) {
      loop.soon(this::consume);
    }
  }

  private void setTimer(@Nullable Runnable cancel) {
    if (cancelTimer != null) {
      cancelTimer.run();
    }
    cancelTimer = cancel;
  }
}
