package dombridge.events.internal;

import dombridge.events.NamePattern;

/**
 * One subscription to an {@link EmitterDispatcher}.
 *
 * @param <A> what a firing carries
 */
public abstract class EmitterListener<A> extends ListNode<EmitterListener<A>> {
  final String pattern;
  final NamePattern matcher;
  final boolean once;
  boolean active;

  protected EmitterListener(String pattern, boolean once) {
    this.pattern = pattern;
    this.matcher = NamePattern.ofEvent(pattern);
    this.once = once;
  }

  /** Hears a firing. It may use the dispatcher, and reports a failure instead of throwing it. */
  protected abstract void hear(String name, A arguments);
}
