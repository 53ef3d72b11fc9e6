package dombridge.topics.core;

import org.jspecify.annotations.Nullable;

/**
 * A place in a list of subscriptions, newest first, or the head of one. The list is linked so that
 * leaving it costs the same however long it is.
 */
class Link<F> {
  @Nullable Entry<F> older;
  Link<F> newer = this;

  final void push(Entry<F> entry) {
    entry.newer = this;
    entry.older = older;
    if (older != null) {
      older.newer = entry;
    }
    older = entry;
  }

  final void unlink() {
    newer.older = older;
    if (older != null) {
      older.newer = newer;
    }
  }
}
