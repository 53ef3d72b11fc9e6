package dombridge.events.internal;

import org.jspecify.annotations.Nullable;

/** A linked list that may change while it is being walked, so that an emit copies nothing. */
final class IntrusiveList<T extends ListNode<T>> {
  @Nullable T first;
  private @Nullable T last;
  int size;

  void add(T link) {
    link.previous = last;
    if (last == null) {
      first = link;
    } else {
      last.next = link;
    }
    last = link;
    size++;
  }

  void remove(T link) {
    if (link.previous == null) {
      first = link.next;
    } else {
      link.previous.next = link.next;
    }
    if (link.next == null) {
      last = link.previous;
    } else {
      link.next.previous = link.previous;
    }
    link.previous = null;
    size--;
  }
}
