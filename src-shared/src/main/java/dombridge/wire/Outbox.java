package dombridge.wire;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The frames a client has yet to write, and those that await a reply. Each settles once. */
final class Outbox<F extends Frame> {
  // The hub's own error names the cause better, so it gets this long to arrive.
  private static final int TIMEOUT_GRACE_MILLIS = 1000;
  private static final int TIMEOUT_KEY_BYTES = ",\"timeout\":2147483647".length();
  private static final String NEVER_SENT = "The hub was not reached in time, so nothing was sent.";

  private final Clock clock;
  private final ReconnectingSocket<F> socket;
  private final BiConsumer<OutgoingFrame<F>, String> onFailure;
  private final Map<Long, OutgoingFrame<F>> awaited = new HashMap<>();
  private List<OutgoingFrame<F>> unwritten = new ArrayList<>();
  private int unwrittenChars;

  /** {@code onFailure} is given each frame that fails here, with its error object. */
  Outbox(
      Clock clock, ReconnectingSocket<F> socket, BiConsumer<OutgoingFrame<F>, String> onFailure) {
    this.clock = clock;
    this.socket = socket;
    this.onFailure = onFailure;
  }

  int unwrittenChars() {
    return unwrittenChars;
  }

  int awaitedCount() {
    return awaited.size();
  }

  void add(OutgoingFrame<F> outgoing) {
    if (outgoing.onReply != null) {
      awaited.put(outgoing.id, outgoing);
    }
    unwritten.add(outgoing);
    unwrittenChars += outgoing.frame.length();
    socket.flushSoon();
  }

  void failAfter(OutgoingFrame<F> request, int timeoutMillis) {
    Runnable expire =
        () ->
            fail(
                request,
                Codes.TIMEOUT,
                request.written
                    ? "No reply came in time; check the listener or raise the timeout."
                    : NEVER_SENT);
    request.deadline = clock.now() + timeoutMillis;
    request.cancelTimeout =
        clock.schedule(
            timeoutMillis,
            () -> {
              if (request.written) {
                request.cancelTimeout = clock.schedule(TIMEOUT_GRACE_MILLIS, expire);
              } else {
                // Otherwise dead requests would fill the backlog during a long absence.
                unwritten.remove(request);
                unwrittenChars -= request.frame.length();
                expire.run();
              }
            });
  }

  /** Fails a frame over which the hub would close the socket, and tells whether it passed. */
  boolean fits(OutgoingFrame<F> outgoing, @Nullable String dataJson) {
    // A long, because printing an int too would add a second routine to bridge.js.
    long limit = socket.maxMessage();
    long room = limit - (outgoing.deadline == Frame.ABSENT ? 0 : TIMEOUT_KEY_BYTES);
    if (outgoing.frame.length() > room / 3 && JsonText.utf8Length(outgoing.frame) > room) {
      fail(
          outgoing,
          Codes.TOO_LARGE,
          "Send at most " + limit + " bytes at a time, or raise the hub's --max-message.");
    } else if (dataJson != null && JsonText.isTooDeep(dataJson)) {
      fail(outgoing, Codes.BAD_FRAME, Protocol.TOO_DEEP);
    }
    return !outgoing.settled;
  }

  void writeAll() {
    for (OutgoingFrame<F> outgoing : takeUnwritten()) {
      // The limit may have been unknown, or another hub's, when the frame was added.
      if (fits(outgoing, null)) {
        write(outgoing);
      }
    }
  }

  private void write(OutgoingFrame<F> outgoing) {
    String frame = outgoing.frame;
    if (outgoing.deadline != Frame.ABSENT) {
      long left = outgoing.deadline - clock.now();
      if (left <= 0) {
        // A throttled or suspended page runs its timers late.
        fail(outgoing, Codes.TIMEOUT, NEVER_SENT);
        return;
      }
      frame = frame.substring(0, frame.length() - 1) + ",\"timeout\":" + left + "}";
    }
    outgoing.written = true;
    socket.write(frame);
  }

  void settle(F reply) {
    OutgoingFrame<F> request = awaited.get(reply.number("id"));
    Consumer<F> onReply = request == null ? null : request.onReply;
    if (request != null && onReply != null) {
      markSettled(request);
      onReply.accept(reply);
    }
  }

  void fail(OutgoingFrame<F> outgoing, String code, String message) {
    if (!outgoing.settled) {
      markSettled(outgoing);
      onFailure.accept(
          outgoing, JsonBuilder.error(code, message).text("event", outgoing.event).end());
    }
  }

  /**
   * Starts over on a new connection. Emits never written are kept, behind whatever {@code
   * resubscribe} adds; all else belonged to the old connection and fails.
   */
  void startOver(Runnable resubscribe) {
    List<OutgoingFrame<F>> old = addAwaited(new ArrayList<>());
    List<OutgoingFrame<F>> waiting = takeUnwritten();
    resubscribe.run();
    for (OutgoingFrame<F> outgoing : waiting) {
      if (outgoing.event != null && !outgoing.settled) {
        add(outgoing);
      }
    }
    for (OutgoingFrame<F> request : old) {
      if (request.written || request.event == null) {
        fail(request, Codes.DISCONNECTED, "The connection was lost; the outcome is unknown.");
      }
    }
  }

  void failAll(String code, String message) {
    for (OutgoingFrame<F> outgoing : addAwaited(takeUnwritten())) {
      fail(outgoing, code, message);
    }
  }

  private List<OutgoingFrame<F>> addAwaited(List<OutgoingFrame<F>> frames) {
    awaited.forEach((id, request) -> frames.add(request));
    return frames;
  }

  private void markSettled(OutgoingFrame<F> outgoing) {
    outgoing.settled = true;
    if (outgoing.onReply != null) {
      awaited.remove(outgoing.id);
    }
    if (outgoing.cancelTimeout != null) {
      outgoing.cancelTimeout.run();
    }
  }

  private List<OutgoingFrame<F>> takeUnwritten() {
    List<OutgoingFrame<F>> taken = unwritten;
    unwritten = new ArrayList<>();
    unwrittenChars = 0;
    return taken;
  }
}
