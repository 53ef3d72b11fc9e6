package dombridge.wire;

/** Time, as the platform or a test provides it. */
public interface Clock {
  /** Returns milliseconds since some fixed moment. */
  long now();

  /** Runs the task after the delay, on the calling thread's loop. Returns what cancels it. */
  Runnable schedule(int delayMillis, Runnable task);

  /** Runs the task once the work in hand is done, with no timer, so that writes are batched. */
  void soon(Runnable task);
}
