package dombridge.browser.input;

import dombridge.browser.dom.DomEvents;
import dombridge.browser.dom.Url;
import dombridge.browser.edits.UnsavedEdits;
import org.teavm.jso.JSBody;
import org.teavm.jso.browser.Window;
import org.teavm.jso.dom.events.Event;

/** Asks the question in data-dombridge-unsaved before the user leaves. */
public final class LeaveWarning {
  private static final String DEFAULT_QUESTION = "Leave this page? Your changes are not saved.";

  /** Set from a yes to the user's next action, so that the browser does not ask as well. */
  private static boolean isAllowed;

  private LeaveWarning() {}

  /** Call it before a view listens for links, which it leaves alone once they are cancelled. */
  public static void install() {
    UnsavedEdits.install();
    DomEvents.listenInWindow("pointerdown keydown input pageshow", event -> isAllowed = false);
    DomEvents.listenInWindow("beforeunload", LeaveWarning::beforeUnload);
    // Not captured, so that the page's own handlers can claim a click first.
    DomEvents.listen(Window.current(), "click", LeaveWarning::click, false);
  }

  /** Asks if anything is unsaved, and tells whether to go on. */
  public static boolean confirm() {
    String question = UnsavedEdits.question();
    isAllowed =
        question != null && Window.confirm(question.isEmpty() ? DEFAULT_QUESTION : question);
    return question == null || isAllowed;
  }

  /** The same where the server leads elsewhere, which it may do for a submit not yet answered. */
  public static boolean confirmNavigate(Url target) {
    UnsavedEdits.takeSentSubmits();
    return target.isInPage() || confirm();
  }

  /** The same, unless the user has said yes and done nothing since. */
  public static boolean confirmUnlessAllowed() {
    return isAllowed || confirm();
  }

  /** Lets a page load through that loses nothing. */
  public static void allow() {
    isAllowed = true;
  }

  // The browser would ask too, but in its own words, and iOS not at all.
  private static void click(Event event) {
    if (LinkClicks.leavesPage(event) && !confirm()) {
      event.preventDefault();
    }
  }

  private static void beforeUnload(Event event) {
    if (!isAllowed && UnsavedEdits.question() != null) {
      askBrowser(event);
    }
  }

  @JSBody(params = "event", script = "event.preventDefault(); event.returnValue = true;")
  private static native void askBrowser(Event event);
}
