package dombridge.hub.internal.service;

import dombridge.hub.internal.routing.Failure;
import dombridge.hub.internal.service.ViewBroker.PaintListener;
import dombridge.hub.internal.util.FairQueue;
import dombridge.hub.internal.util.Loop;
import dombridge.hub.internal.util.MemoryBudget;
import dombridge.hub.internal.util.Quota;
import dombridge.wire.Codes;
import dombridge.wire.JsonText;
import dombridge.wire.Protocol;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * Bounds the first paints that are being made or written. The rest wait, and addresses and routes
 * take turns. Only the loop may use it.
 */
final class PaintLimiter {
  /**
   * A paint that takes longer is waiting for something, and its estimate is taken back. So a route
   * that hangs slows the others by this much at most.
   */
  static final int ESTIMATE_MILLIS = 1000;

  // The markup, as JSON, as a frame and as the response.
  private static final int COPIES = 4;
  // A route's next document may be far larger than any so far.
  private static final int SMALLEST_ESTIMATE = 256 * 1024;
  private static final int BUDGET_PER_OPEN_PAINT = 128 * 1024;
  private static final Failure FULL =
      new Failure(Codes.OVERLOADED, "The hub is full of first paints; try again later.");

  private final Loop loop;
  private final int maxMessage;
  private final Consumer<String> countRefusal;
  private final Quota memory;
  private final FairQueue queue;
  // The number that wait or are being made, by address and route.
  private final Quota open;
  private final Map<String, Long> largestByRoute = new HashMap<>();
  private long unsent;

  PaintLimiter(Loop loop, MemoryBudget budget, int maxMessage, Consumer<String> countRefusal) {
    this.loop = loop;
    this.maxMessage = maxMessage;
    this.countRefusal = countRefusal;
    this.memory = budget.quota(MemoryBudget.Use.PAINTS);
    this.queue = new FairQueue(memory);
    this.open = new Quota(budget.bytes() / BUDGET_PER_OPEN_PAINT);
  }

  /** Runs {@code start} once there is room, or else fails the listener. */
  void admit(String ip, String shape, PaintListener listener, Consumer<PaintListener> start) {
    var paint = new Paint(ip, shape, listener);
    if (open.tryAcquire(paint.key, 1)) {
      paint.enqueue(start);
    } else {
      refuse(listener);
    }
  }

  private void refuse(PaintListener listener) {
    countRefusal.accept(FULL.code());
    listener.failed(FULL);
  }

  private final class Paint implements PaintListener {
    final String key;
    private final String ip;
    private final String shape;
    private final PaintListener listener;
    private Runnable cancelTimer = () -> {};
    private long held;

    Paint(String ip, String shape, PaintListener listener) {
      this.key = ip + ' ' + shape;
      this.ip = ip;
      this.shape = shape;
      this.listener = listener;
    }

    void enqueue(Consumer<PaintListener> start) {
      BooleanSupplier withdraw =
          queue.submit(key, ip, this::estimate, taken -> loop.execute(() -> begin(taken, start)));
      cancelTimer =
          loop.schedule(
              Protocol.DEFAULT_TIMEOUT_MILLIS,
              () -> {
                if (withdraw.getAsBoolean()) {
                  end(0);
                  refuse(listener);
                }
              });
    }

    @Override
    public void painted(String markup, String token) {
      long bytes = JsonText.utf8Length(markup);
      largestByRoute.merge(shape, bytes, Math::max);
      // One that came late or large has no room set aside.
      if (bytes > held && memory.isOverHalf(unsent + bytes) && !memory.admits(ip, bytes - held)) {
        end(0);
        refuse(listener);
        return;
      }
      unsent += bytes;
      end(bytes);
      listener.whenSent(
          () ->
              loop.execute(
                  () -> {
                    unsent -= held;
                    hold(0);
                  }));
      listener.painted(markup, token);
    }

    @Override
    public void redirected(String url) {

      end(0);
      listener.redirected(url);
    }

    @Override
    public void failed(Failure failure) {
      end(0);
      listener.failed(failure);
    }

    private long estimate() {
      long largest = largestByRoute.getOrDefault(shape, (long) maxMessage);
      long limit = memory.limit();
      return Math.max(
          Math.min(SMALLEST_ESTIMATE, limit / 16), Math.min(COPIES * largest, limit / 2));
    }

    private void begin(long taken, Consumer<PaintListener> start) {
      held = taken;
      cancelTimer.run();
      cancelTimer = loop.schedule(ESTIMATE_MILLIS, () -> hold(0));
      start.accept(this);
    }

    private void end(long stillHeld) {
      cancelTimer.run();
      open.release(key, 1);
      hold(stillHeld);
    }

    private void hold(long bytes) {
      long freed = held - bytes;
      held = bytes;
      queue.release(ip, freed);
    }
  }
}
