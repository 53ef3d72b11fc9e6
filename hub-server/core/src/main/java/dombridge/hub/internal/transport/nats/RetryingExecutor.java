package dombridge.hub.internal.transport.nats;

import dombridge.hub.internal.util.WorkerPool;
import io.nats.client.JetStreamApiException;
import java.io.IOException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;

/** Runs blocking calls to the store in order, off the loop, each until it has worked. */
final class RetryingExecutor {
  private static final int RETRY_MILLIS = 300;

  /** Some calls to NATS. */
  interface Operation {
    void run() throws IOException, JetStreamApiException, InterruptedException;
  }

  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(WorkerPool.daemons("dombridge-store"));
  private final StateStore store;

  RetryingExecutor(StateStore store) {
    this.store = store;
  }

  void add(Operation operation) {
    try {
      thread.execute(() -> retry(operation));
    } catch (RejectedExecutionException closed) {
      // The hub is stopping, and nobody awaits the result any more.
    }
  }

  /** Gives what is waiting a moment to be written. */
  void close() {
    thread.shutdown();
    try {
      if (!thread.awaitTermination(RETRY_MILLIS, TimeUnit.MILLISECONDS)) {
        thread.shutdownNow();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void retry(Operation operation) {
    try {
      while (!attempt(operation) && !thread.isShutdown()) {
        store.reopen();
        Thread.sleep(RETRY_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Tells whether it worked. The NATS client throws IllegalStateException while it is away. */
  static boolean attempt(Operation operation) throws InterruptedException {
    try {
      operation.run();
      return true;
    } catch (IOException | JetStreamApiException | IllegalStateException away) {
      return false;
    }
  }
}
