package dombridge.browser.view;

import dombridge.browser.dom.DomEvents;
import dombridge.browser.dom.SessionHistory;
import dombridge.browser.dom.Url;
import dombridge.browser.input.LeaveWarning;
import org.teavm.jso.JSBody;
import org.teavm.jso.browser.History;
import org.teavm.jso.browser.Window;
import org.teavm.jso.dom.events.Event;

/**
 * Asks about unsaved edits on a Back or Forward that loads no page. Such a step cannot be
 * cancelled, so the entries are numbered, and after a no the page goes as far the other way.
 */
final class HistoryWarning {
  private static boolean isInstalled;
  private static Url address = Url.current();
  private static int index;

  /** Set from a no until the page is back, so that a redraw meanwhile notes no wrong entry. */
  private static boolean isReturning;

  private HistoryWarning() {}

  /** Call it before anything else listens to popstate, which must not hear of a refused step. */
  static void install() {
    if (!isInstalled) {
      isInstalled = true;
      // One of these comes between any two entries, whoever adds them.
      DomEvents.listenInWindow("click input dombridge:updated", event -> noteEntry());
      DomEvents.listenInWindow("popstate", HistoryWarning::traverse);
    }
  }

  private static void traverse(Event event) {
    isReturning = false;
    int arrived = SessionHistory.entryIndex();
    Url now = Url.current();
    boolean isSamePage = now.hasPathOf(address) && now.getSearch().equals(address.getSearch());
    if (arrived == 0) {
      // A fragment's new entry, unless scrollToFragment is about to give it its state back.
      Window.setTimeout(HistoryWarning::noteEntry, 0);
    } else if (isSamePage || arrived == index || LeaveWarning.confirm()) {
      noteEntry();
    } else {
      stopImmediatePropagation(event);
      isReturning = true;
      History.current().go(index - arrived);
    }
  }

  private static void noteEntry() {
    if (isReturning) {
      return;
    }
    address = Url.current();
    if (SessionHistory.entryIndex() == 0) {
      SessionHistory.saveEntryIndex(index + 1);
    }
    index = Math.max(SessionHistory.entryIndex(), 1);
  }

  @JSBody(params = "event", script = "event.stopImmediatePropagation();")
  private static native void stopImmediatePropagation(Event event);
}
