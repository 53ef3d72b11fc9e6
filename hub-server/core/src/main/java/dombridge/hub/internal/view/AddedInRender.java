package dombridge.hub.internal.view;

import org.jspecify.annotations.Nullable;

/**
 * Notices that one drawing after another adds the same thing to a tab. Once is no mistake: a
 * component's factory runs within {@code render}. Only the thread that draws may use it.
 */
final class AddedInRender {
  /** What a tab can be given. */
  enum Addition {
    DOM_LISTENER("tab.dom(...).on", "adds one more listener, and a click runs them all", 2),
    LISTENER("tab.on", "adds one more listener", 2),
    TIMER("tab.every", "starts one more timer", 2),
    // A view may well start a new load when it finds that its query has changed.
    LOAD("tab.load", "starts a load that ends in another drawing", 5),
    RELOAD("reload", "starts a load that ends in another drawing", 5);

    private final String call;
    private final String effect;
    private final int drawingsInARow;

    Addition(String call, String effect, int drawingsInARow) {
      this.call = call;
      this.effect = effect;
      this.drawingsInARow = drawingsInARow;
    }
  }

  private @Nullable Object first;
  private long drawing;
  private int inARow;

  /** Notes an addition, which {@code subject} tells from others of its kind. */
  void note(RunningView view, Addition addition, Object subject) {
    long now = view.components.drawingOnThisThread();
    if (now == 0 || now == drawing) {
      return;
    }
    inARow = now == drawing + 1 && subject.equals(first) ? inARow + 1 : 1;
    first = subject;
    drawing = now;
    if (inARow == addition.drawingsInARow) {
      view.views
          .hub
          .diagnostics()
          .warn(
              "The view %s calls %s in render(), so each drawing %s. Move that call to %s."
                  .formatted(
                      view.route,
                      addition.call,
                      addition.effect,
                      addition == Addition.RELOAD
                          ? "a listener or a timer"
                          : "the constructor of the view or the component"));
    }
  }
}
