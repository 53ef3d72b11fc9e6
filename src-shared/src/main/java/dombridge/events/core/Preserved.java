package dombridge.events.core;

/** The firings of one name that wait for a later listener. */
final class Preserved<A> {
  static final class Firing<A> extends Link<Firing<A>> {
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
  final Chain<Firing<A>> firings = new Chain<>();
  private int dropped;

  Preserved(String name, int mode) {
    this.name = name;
    this.mode = mode;
  }

  /** Keeps a firing if the mode wants it, and tells whether it is the first to overflow. */
  boolean keep(A arguments, double order) {
    Firing<A> oldest = firings.first;
    if (oldest != null && mode == Dispatcher.KEEP_FIRST) {
      return false;
    }
    firings.add(new Firing<>(name, arguments, order));
    boolean overflows = firings.size > Dispatcher.MAX_KEPT;
    if (oldest != null && (overflows || mode == Dispatcher.KEEP_LAST)) {
      firings.remove(oldest);
    }
    return overflows && dropped++ == 0;
  }
}
