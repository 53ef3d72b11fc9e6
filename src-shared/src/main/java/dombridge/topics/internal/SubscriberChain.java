package dombridge.topics.internal;

import java.util.List;

/** One publish on its way through the subscribers that were there when it began. */
public abstract class SubscriberChain<F> {
  private final List<TopicSubscription<F>> entries;
  private int next;
  private int running = -1;

  /** Takes the subscribers in calling order. */
  protected SubscriberChain(List<TopicSubscription<F>> entries) {
    this.entries = entries;
  }

  /**
   * Calls a subscriber and keeps its result, or what it threw, at this position.
   *
   * @return false if it threw
   */
  protected abstract boolean call(F function, int position);

  /**
   * Calls the subscribers that are left. A running subscriber may do this too.
   *
   * @return the position at which the results that the caller asked for begin
   */
  public final int propagate() {
    int caller = running;
    while (next < entries.size()) {
      running = next++;
      TopicSubscription<F> entry = entries.get(running);
      if (!entry.removed && !call(entry.function, running)) {
        stop();
      }
    }
    running = caller;
    return caller + 1;
  }

  /** Skips the subscribers that are left. */
  public final void stop() {
    next = entries.size();
  }
}
