package dombridge.hub.internal.util;

import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Bounded waits, for steps that go on whether or not the awaited thing happened. */
public final class Waits {
  private Waits() {}

  /**
   * Waits until the future is done, the time is up, or the thread is interrupted, and tells whether
   * the future succeeded. An interrupt stays set.
   */
  public static boolean atMost(Duration limit, Future<?> future) {
    try {
      future.get(limit.toNanos(), TimeUnit.NANOSECONDS);
      return true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    } catch (ExecutionException | TimeoutException e) {
      return false;
    }
  }
}
