package dombridge.hub.internal.client;

import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** Makes threads that send faster than the hub takes it wait, rather than fill the heap. */
final class SendThrottle {
  // Not a monitor, on which a virtual thread would pin its carrier.
  private final Lock lock = new ReentrantLock();
  private final Condition eased = lock.newCondition();
  private long limit;
  private long onTheWayToLoop;
  private long unacknowledged;

  SendThrottle(long limit) {
    this.limit = limit;
  }

  /** Waits until there is room, or the thread is interrupted, then takes this much. */
  void enter(int size) {
    lock.lock();
    try {
      while (onTheWayToLoop + unacknowledged > limit) {
        eased.await();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      onTheWayToLoop += size;
      lock.unlock();
    }
  }

  /** Lets everyone through from now on. */
  void open() {
    lock.lock();
    try {
      limit = Long.MAX_VALUE;
      eased.signalAll();
    } finally {
      lock.unlock();
    }
  }

  /** Records, from the loop, what has reached it and how much the hub is still working through. */
  void update(int arrived, int nowUnacknowledged) {
    lock.lock();
    try {
      onTheWayToLoop -= arrived;
      unacknowledged = nowUnacknowledged;
      if (onTheWayToLoop + unacknowledged <= limit) {
        eased.signalAll();
      }
    } finally {
      lock.unlock();
    }
  }
}
