package dombridge.hub;

import dombridge.hub.internal.view.Redirect;

/**
 * A whole page, as one object for each browser tab. It keeps its state in plain fields, listens
 * through its {@link Tab}, and is drawn again after each of its listeners and tasks.
 *
 * <pre>{@code
 * hub.view("/counter", Counter::new);
 *
 * final class Counter implements View {
 *   private int count;
 *
 *   Counter(Tab tab) {
 *     tab.dom("add").on("do", event -> count++);
 *   }
 *
 *   public Html render() {
 *     return Html.of("""
 *         <!doctype html><script src="/bridge.js" data-bridge></script>
 *         <button rel="dombridge add">Clicked {} times</button>""", count);
 *   }
 * }
 * }</pre>
 *
 * <p><b>Threads.</b> A view's constructor, listeners, tasks and {@link #render} never run at the
 * same time, so its fields need no lock. They may block. Different views run in parallel.
 */
@FunctionalInterface
public interface View {
  /**
   * Returns the whole document, with the script tag of bridge.js. After the first time, the page
   * follows changes to the body and the title. A {@linkplain Tab#component component} returns one
   * element instead.
   *
   * @throws Exception as for {@link Factory#create}. Later, a NOT_FOUND or FORBIDDEN ends the view
   *     and reloads the page. Anything else fails the event and leaves the page as it was.
   */
  Html render() throws Exception;

  /**
   * Returns what a {@link Factory} gives in place of a view to send the browser elsewhere, with a
   * 303. Like a route, a URL that starts with a slash leaves out the path that the hub is mounted
   * at.
   *
   * @throws IllegalArgumentException unless the URL is relative, http or https
   */
  static View redirect(String url) {
    return new Redirect(url);
  }

  /** Makes the view of one tab: when it is opened, and again after a restart or a gap. */
  @FunctionalInterface
  interface Factory {
    /**
     * Returns a new view, or a {@link #redirect}. It runs on a worker thread, and may block.
     *
     * @throws Exception a {@link HubException} with NOT_FOUND or FORBIDDEN is a 404 or a 403 with
     *     its message. Anything else is logged, and is a 500 that says nothing of the cause.
     */
    View create(Tab tab) throws Exception;
  }
}
