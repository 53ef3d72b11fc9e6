package dombridge.hub.support;

import static java.util.concurrent.TimeUnit.SECONDS;

import dombridge.hub.HubException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeoutException;

/** Collects what listeners on other threads are given, for a test to wait on. */
public final class Heard<T> {
  private static final int WAIT_SECONDS = 30;

  private final BlockingQueue<T> values = new LinkedBlockingQueue<>();

  public void add(T value) {
    values.add(value);
  }

  public T next() {
    try {
      T value = values.poll(WAIT_SECONDS, SECONDS);
      if (value == null) {
        throw new AssertionError("Nothing was heard");
      }
      return value;
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  public List<T> next(int count) {
    List<T> taken = new ArrayList<>();
    while (taken.size() < count) {
      taken.add(next());
    }
    return taken;
  }

  /** Returns what has been heard and not taken, without waiting. */
  public List<T> rest() {
    return List.copyOf(values);
  }

  /** Waits for a future that should succeed. */
  public static <R> R result(Future<R> future) {
    try {
      return future.get(WAIT_SECONDS, SECONDS);
    } catch (InterruptedException | ExecutionException | TimeoutException e) {
      throw new AssertionError(e);
    }
  }

  /** Waits for a future that should fail with a code. */
  public static HubException failure(Future<?> future) {
    try {
      throw new AssertionError("It succeeded with " + future.get(WAIT_SECONDS, SECONDS));
    } catch (ExecutionException e) {
      return (HubException) e.getCause();
    } catch (InterruptedException | TimeoutException e) {
      throw new AssertionError(e);
    }
  }
}
