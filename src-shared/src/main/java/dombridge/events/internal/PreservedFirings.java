package dombridge.events.internal;

/** The firings of one name that wait for a later listener. */
final class PreservedFirings<A> {
  static final class Firing<A> extends ListNode<Firing<A>> {
    final String name;
    final A arguments;

    Firing(String name, A arguments, double order) {
      this.name = name;
      this.arguments = arguments;
      this.order = order;
    }
  }

  final String name;
  final int mode;
  final IntrusiveList<Firing<A>> firings = new IntrusiveList<>();
  private int dropped;

  PreservedFirings(String name, int mode) {
    this.name = name;
    this.mode = mode;
  }

  /** Keeps a firing if the mode wants it, and tells whether it is the first to overflow. */
  boolean keep(A arguments, double order) {
    Firing<A> oldest = firings.first;
    if (oldest != null && mode == EmitterDispatcher.KEEP_FIRST) {
      return false;
    }
    firings.add(new Firing<>(name, arguments, order));
    boolean overflows = firings.size > EmitterDispatcher.MAX_KEPT;
    if (oldest != null && (overflows || mode == EmitterDispatcher.KEEP_LAST)) {
      firings.remove(oldest);
    }
    return overflows && dropped++ == 0;
  }
}
