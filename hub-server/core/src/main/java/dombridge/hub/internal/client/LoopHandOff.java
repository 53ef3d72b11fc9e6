package dombridge.hub.internal.client;

import dombridge.hub.internal.util.Loop;
import dombridge.hub.internal.util.WorkerPool;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Gets a listener's outcome to the loop with few wake-ups. In the hub's process a worker runs the
 * loop itself. Elsewhere all answers share one socket, and the loop's own thread joins them into
 * fewer writes. Thread-safe.
 */
final class LoopHandOff {
  private final Loop loop;
  private final boolean workersRunLoop;
  private final AtomicBoolean passQueued = new AtomicBoolean();

  LoopHandOff(Loop loop, boolean inProcess) {
    this.loop = loop;
    // A virtual thread that held the loop could be left without a carrier by other listeners.
    this.workersRunLoop = inProcess && !WorkerPool.IS_VIRTUAL;
  }

  /** Runs the last step of a listener's work, on its worker. */
  void finish(Runnable lastStep) {
    if (!workersRunLoop) {
      lastStep.run();
      return;
    }
    // The listener's interrupt is not meant for the loop.
    var unused = Thread.interrupted();
    loop.deferWakeUp(lastStep);
    if (!WorkerPool.hasWaitingTasks()) {
      loop.runWaitingTasks();
    } else if (!passQueued.getAndSet(true)) {
      // A burst's answers share one pass. As a task, it gets a thread even if the listeners before
      // it block.
      WorkerPool.executor().execute(this::runQueuedPass);
    }
  }

  private void runQueuedPass() {
    passQueued.set(false);
    loop.runWaitingTasks();
  }
}
