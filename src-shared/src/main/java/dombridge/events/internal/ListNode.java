package dombridge.events.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A node of an {@link IntrusiveList}. It keeps {@link #next} when removed, so a walk can go on. */
class ListNode<T extends ListNode<T>> {
  // A double, because an int could run out and a long is slow in JavaScript.
  double order;
  @Nullable T next;
  @Nullable T previous;

  /** Merges several lists by age: takes the oldest of the cursors, and advances that cursor. */
  static <T extends ListNode<T>> T takeOldest(List<T> cursors) {
    int oldest = 0;
    for (int i = 1; i < cursors.size(); i++) {
      if (cursors.get(i).order < cursors.get(oldest).order) {
        oldest = i;
      }
    }
    T taken = cursors.remove(oldest);
    if (taken.next != null) {
      cursors.add(taken.next);
    }
    return taken;
  }
}
