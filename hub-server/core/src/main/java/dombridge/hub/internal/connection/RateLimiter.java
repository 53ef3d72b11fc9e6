package dombridge.hub.internal.connection;

import dombridge.hub.internal.routing.Failure;
import dombridge.wire.Codes;
import org.jspecify.annotations.Nullable;

/** One untrusted client's allowance: a steady rate, and a burst of five seconds' worth. */
public final class RateLimiter {
  private static final int BURST_MILLIS = 5000;

  private final int perSecond;
  // When the allowance will be whole again.
  private double restoredAt = Double.NEGATIVE_INFINITY;

  /** Makes an allowance; a rate of 0 refuses nothing. */
  public RateLimiter(int perSecond) {
    this.perSecond = perSecond;
  }

  /** Spends one frame's worth, or returns the refusal. */
  public @Nullable Failure spend(long nowMillis) {
    if (perSecond == 0) {
      return null;
    }
    double next = Math.max(restoredAt, (double) nowMillis) + 1000.0 / perSecond;
    if (next - nowMillis > BURST_MILLIS + 1e-3) {
      return new Failure(
          Codes.RATE_LIMITED,
          "Send at most " + perSecond + " events a second, or raise the hub's --max-rate.");
    }
    restoredAt = next;
    return null;
  }
}
