package dombridge.events.core;

import org.jspecify.annotations.Nullable;

/** All that a dispatcher holds under one name. */
final class Channel<A> {
  final String name;
  final Chain<Listener<A>> exact = new Chain<>();

  /** The pattern listeners whose stem this name is. */
  final Chain<Listener<A>> patterns = new Chain<>();

  @Nullable Preserved<A> preserved;
  @Nullable Listener<A> tap;

  Channel(String name) {
    this.name = name;
  }

  boolean isUnused() {
    return exact.size + patterns.size == 0 && preserved == null && tap == null;
  }
}
