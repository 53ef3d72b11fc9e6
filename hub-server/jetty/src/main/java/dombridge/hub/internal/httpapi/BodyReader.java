package dombridge.hub.internal.httpapi;

import dombridge.hub.internal.jetty.exchange.JettyExchange;
import dombridge.hub.internal.routing.Identity;
import dombridge.hub.internal.routing.RefusalException;
import dombridge.hub.internal.transport.TransportContext;
import dombridge.hub.internal.transport.http.HttpErrors;
import dombridge.hub.internal.util.MemoryBudget;
import dombridge.hub.internal.util.Quota;
import dombridge.wire.Codes;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.util.BufferUtil;
import org.jspecify.annotations.Nullable;

/** Collects a request's body without holding a thread, within the hub's input quota. */
final class BodyReader implements Runnable {
  private static final int DEADLINE_MILLIS = 60_000;
  // Closing on unread input resets the connection, and the caller may never see the refusal.
  private static final int MAX_DISCARDED_BYTES = 16 * 1024 * 1024;

  private final TransportContext hub;
  private final JettyExchange exchange;
  private final int maxBytes;
  private final Quota quota;
  private final long quotaCeiling;
  private final @Nullable String ip;
  private final long deadline;
  private final Consumer<byte[]> next;
  private ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private long discarded;
  private @Nullable RefusalException refusal;

  private BodyReader(
      TransportContext hub,
      JettyExchange exchange,
      Identity caller,
      int maxBytes,
      Consumer<byte[]> next) {
    this.hub = hub;
    this.exchange = exchange;
    this.maxBytes = maxBytes;
    this.quota = hub.memory().quota(MemoryBudget.Use.INPUT);
    // Untrusted callers who upload slowly must leave room for everybody else.
    this.quotaCeiling = quota.limit() / (caller.trusted() ? 1 : 2);
    this.deadline = hub.loop().now() + DEADLINE_MILLIS;
    this.next = next;
    this.ip = caller.ip();
  }

  /** Gives the whole body to {@code next}, or answers with the reason why not. */
  static void read(
      TransportContext hub,
      JettyExchange exchange,
      Identity caller,
      int maxBytes,
      Consumer<byte[]> next) {
    if (exchange.request.getLength() > maxBytes && exchange.header("Expect") != null) {
      throw RefusalException.tooLarge(maxBytes);
    }
    new BodyReader(hub, exchange, caller, maxBytes, next).run();
  }

  @Override
  public void run() {
    for (Content.Chunk chunk; (chunk = exchange.request.read()) != null; ) {
      if (Content.Chunk.isFailure(chunk) || hub.loop().now() > deadline) {
        chunk.release();
        giveUp(unfinished(chunk.getFailure()));
        finish();
        return;
      }
      take(chunk.getByteBuffer());
      chunk.release();
      if (chunk.isLast() || discarded > MAX_DISCARDED_BYTES) {
        finish();
        return;
      }
    }
    exchange.request.demand(this);
  }

  private void take(ByteBuffer piece) {
    int size = piece.remaining();
    if (refusal != null || size == 0) {
      discarded += size;
    } else if (size > maxBytes - bytes.size()) {
      giveUp(RefusalException.tooLarge(maxBytes));
    } else if (quota.used() + size > quotaCeiling && (ip == null || !quota.holdsLittle(ip))) {
      giveUp(new RefusalException(Codes.OVERLOADED, "The hub is full of input; try again later."));
    } else {
      quota.acquire(ip, size);
      bytes.writeBytes(BufferUtil.toArray(piece));
    }
  }

  private void giveUp(RefusalException reason) {
    refusal = reason;
    quota.release(ip, bytes.size());
    bytes = new ByteArrayOutputStream();
  }

  private void finish() {
    if (refusal != null) {
      exchange.refuse(refusal);
      return;
    }
    byte[] whole = bytes.toByteArray();
    int size = whole.length;
    exchange.attempt(() -> next.accept(whole));
    // Queued behind the work that the body caused, so that it counts until that is done.
    hub.loop().execute(() -> quota.release(ip, size));
  }

  private static RefusalException unfinished(@Nullable Throwable cause) {
    return cause == null || cause instanceof TimeoutException
        ? HttpErrors.withStatus(
            HttpStatus.REQUEST_TIMEOUT_408,
            Codes.TIMEOUT,
            "The body came too slowly; check its Content-Length.")
        : new RefusalException(
            Codes.BAD_FRAME, "The body broke off; check its length or its chunks.");
  }
}
