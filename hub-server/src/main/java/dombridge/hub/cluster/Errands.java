package dombridge.hub.cluster;

import io.nats.client.JetStreamApiException;
import java.io.IOException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;

/** Runs blocking calls to the store in order, off the loop, each until it has worked. */
final class Errands {
  private static final int RETRY_MILLIS = 300;

  /** Some calls to NATS. */
  interface Errand {
    void run() throws IOException, JetStreamApiException, InterruptedException;
  }

  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(daemons("dombridge-store"));
  private final Store store;

  Errands(Store store) {
    this.store = store;
  }

  static ThreadFactory daemons(String name) {
    return task -> {
      var thread = new Thread(task, name);
      thread.setDaemon(true);
      return thread;
    };
  }

  void add(Errand errand) {
    try {
      thread.execute(() -> persist(errand));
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

  private void persist(Errand errand) {
    try {
      while (!attempt(errand) && !thread.isShutdown()) {
        store.reopen();
        Thread.sleep(RETRY_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Tells whether it worked. The NATS client throws IllegalStateException while it is away. */
  static boolean attempt(Errand errand) throws InterruptedException {
    try {
      errand.run();
      return true;
    } catch (IOException | JetStreamApiException | IllegalStateException away) {
      return false;
    }
  }
}
