package dombridge.events.internal;

import org.jspecify.annotations.Nullable;

/** The listeners and preserved firings of one event name. */
final class ListenerBucket<A> {
  final String name;
  final IntrusiveList<EmitterListener<A>> exact = new IntrusiveList<>();

  /** The pattern listeners whose prefix is this name. */
  final IntrusiveList<EmitterListener<A>> patterns = new IntrusiveList<>();

  @Nullable PreservedFirings<A> preserved;
  @Nullable EmitterListener<A> tap;

  ListenerBucket(String name) {
    this.name = name;
  }

  boolean isUnused() {
    return exact.size + patterns.size == 0 && preserved == null && tap == null;
  }
}
