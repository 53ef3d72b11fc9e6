package dombridge.hub.websocket;

import static java.nio.charset.StandardCharsets.UTF_8;

import dombridge.hub.routing.Failure;
import dombridge.hub.runtime.Budget;
import dombridge.wire.Codes;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Joins the pieces of a text message, within its own limit and the hub's budget for input. */
final class MessageAssembler {
  private static final byte[] EMPTY = new byte[0];
  // Small messages are never refused for want of budget, so a flood of large ones starves nobody.
  private static final int ALWAYS_AFFORDABLE_BYTES = 4096;

  private final int maxMessage;
  private final Budget budget;
  private byte[] bytes = EMPTY;
  private int size;

  MessageAssembler(int maxMessage, Budget budget) {
    this.maxMessage = maxMessage;
    this.budget = budget;
  }

  /** Adds a piece, or returns why the message cannot be had. */
  synchronized @Nullable Failure add(ByteBuffer piece, boolean last) {
    long needed = (long) size + piece.remaining();
    if (needed > maxMessage) {
      return new Failure(
          Codes.TOO_LARGE,
          "Send at most " + maxMessage + " bytes in a message, or raise the hub's --max-message.");
    }
    if (needed > bytes.length) {
      int capacity =
          (int) (last ? needed : Math.min(maxMessage, Math.max(needed, 2L * bytes.length)));
      if (capacity <= ALWAYS_AFFORDABLE_BYTES || (last && size == 0)) {
        budget.take(capacity - bytes.length);
      } else if (!budget.tryTake(capacity - bytes.length)) {
        return new Failure(Codes.OVERLOADED, "The hub is reading too much at once; try later.");
      }
      bytes = Arrays.copyOf(bytes, capacity);
    }
    piece.slice().get(bytes, size, piece.remaining());
    size = (int) needed;
    return null;
  }

  /** Returns the whole message, or null if it is not UTF-8, and starts on the next. */
  synchronized @Nullable String take() {
    try {
      String text = new String(bytes, 0, size, UTF_8);
      if (text.indexOf('\uFFFD') >= 0) {
        // Either the sender's own character, or the quick decoder's mark for bad bytes.
        UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes, 0, size));
      }
      return text;
    } catch (CharacterCodingException e) {
      return null;
    } finally {
      discard();
    }
  }

  synchronized void discard() {
    budget.giveBack(bytes.length);
    bytes = EMPTY;
    size = 0;
  }
}
