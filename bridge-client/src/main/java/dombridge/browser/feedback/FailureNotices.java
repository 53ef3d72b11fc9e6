package dombridge.browser.feedback;

import static dombridge.browser.dom.Nodes.safe;

import dombridge.browser.dom.Nodes;
import dombridge.browser.dom.Url;
import dombridge.events.Filter;
import dombridge.wire.Client;
import dombridge.wire.Codes;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.browser.Location;
import org.teavm.jso.browser.Performance;
import org.teavm.jso.browser.Window;
import org.teavm.jso.dom.html.HTMLDocument;
import org.teavm.jso.dom.html.HTMLElement;

/** Makes failures visible: to the page's own listeners, and then in a notice. */
public final class FailureNotices {
  private static final int OUTAGE_MILLIS = 3000;

  /** The script tag, whose attributes are the settings. */
  private static @Nullable HTMLElement script;

  /** Stands while the connection is down or refused. */
  private static @Nullable HTMLElement connectionNotice;

  /** Stands while the page is out of date, whatever becomes of the connection. */
  private static @Nullable HTMLElement staleNotice;

  private static int outageTimer;
  private static boolean inOutage;
  private static boolean refused;
  private static boolean stale;
  private static double expectsSessionEndUntil;

  private FailureNotices() {}

  public static void configure(@Nullable HTMLElement scriptTag) {
    script = scriptTag;
  }

  /**
   * Reports the failure of something that the user did.
   *
   * @param text what a notice should say; empty if the form's fields say it all
   * @param deliberate false for a hover or the like, whose loss in an outage is no news
   */
  public static void actionFailed(
      HTMLElement element, String elementType, ActionError error, String text, boolean deliberate) {
    boolean needsNotice = !text.isEmpty() && isNews(element, error, deliberate);
    String general = setting("data-text-failed", "Something went wrong. Please try again.");
    report(element, elementType, error, !needsNotice ? "" : error.isTechnical() ? general : text);
  }

  /** Reports that a view refused an event from an element that it had drawn. */
  public static void actionWithdrawn(
      HTMLElement element, String elementType, ActionError error, boolean isNews) {
    String text = setting("data-text-changed", "This page has changed. Check it, and try again.");
    report(element, elementType, error, isNews && !isSaid(error) ? text : "");
  }

  private static void report(
      HTMLElement element, String elementType, ActionError error, String notice) {
    if (isExpected(error)) {
      return;
    }
    StatusAttributes.markError(element, error.code());
    if (announce(element, elementType, error) && !notice.isEmpty() && !refused) {
      Notices.show(notice, "alert", false);
    }
  }

  /** Follows the connection's state. An outage gets a notice once it has lasted a while. */
  public static void stateChanged(String state) {
    Window.clearTimeout(outageTimer);
    refused &= state.equals(Client.CLOSED);
    if (connectionNotice != null && !refused) {
      Notices.remove(connectionNotice);
      connectionNotice = null;
    }
    inOutage = state.equals(Client.CONNECTING) || state.equals(Client.RECONNECTING);
    if (inOutage && !isQuiet()) {
      outageTimer = Window.setTimeout(FailureNotices::showOutage, OUTAGE_MILLIS);
    }
  }

  /** Counts a wait for the page's view as an outage, from when it began. */
  public static void awaitView() {
    if (!inOutage) {
      stateChanged(Client.RECONNECTING);
    }
  }

  /** Notes that this page is signing in or out, so that the end of its session is no news. */
  public static void expectSessionEnd() {
    expectsSessionEndUntil = Performance.now() + OUTAGE_MILLIS;
  }

  private static boolean isExpected(ActionError error) {
    return error.code().equals(Codes.UNAUTHORIZED) && Performance.now() < expectsSessionEndUntil;
  }

  /** Reports that the hub will not have this page as it is. */
  public static void connectionRefused(ActionError error) {
    if (isExpected(error)) {
      return;
    }
    stateChanged(Client.CLOSED);
    refused = true;
    String login = setting("data-login", "");
    // The login page itself would reload for ever.
    if (error.code().equals(Codes.UNAUTHORIZED)
        && !login.isEmpty()
        && !Url.of(login).hasPathOf(Url.current())) {
      Location.current().assign(Url.of(login).getHref());
    } else if (announce(HTMLDocument.current().getDocumentElement(), Filter.MARKER, error)) {
      String text = setting("data-text-refused", "This page is no longer connected. Reload it.");
      connectionNotice = Notices.show(text, "alert", true);
    }
  }

  /** Says that the page is out of date, until this is called with false. */
  public static void setStale(boolean isStale) {
    stale = isStale;
    if (stale && staleNotice == null && !isQuiet()) {
      staleNotice =
          Notices.show(setting("data-text-stale", "This page is out of date."), "status", true);
    } else if (!stale && staleNotice != null) {
      Notices.remove(staleNotice);
      staleNotice = null;
    }
  }

  /** Says whether a copy button has copied. */
  public static void copied(boolean isCopied) {
    if (isQuiet()) {
      return;
    }
    if (isCopied) {
      Notices.show(setting("data-text-copied", "Copied."), "status", false);
    } else {
      Notices.show(setting("data-text-not-copied", "That could not be copied."), "alert", false);
    }
  }

  /** Tells whether the notice that the page is out of date explains an error. */
  private static boolean isSaid(ActionError error) {
    return stale && error.has("stale");
  }

  private static boolean isNews(HTMLElement element, ActionError error, boolean deliberate) {
    if (isSaid(error)) {
      return false;
    }
    return deliberate
        || !error.isTechnical()
        || error.code().equals(Codes.LISTENER_FAILED)
        || Nodes.matches(element, ":root");
  }

  private static void showOutage() {
    String text = setting("data-text-offline", "No connection. Trying again…");
    connectionNotice = Notices.show(text, "status", true);
  }

  /** Fires dombridge:error, and tells whether a notice may follow. */
  private static boolean announce(HTMLElement element, String elementType, ActionError error) {
    emitError(element, elementType, error);
    // From an element that has left the page, the event would reach nobody.
    JSObject target = safe(element).isConnected() ? safe(element) : HTMLDocument.current();
    return dispatchError(target, error) && !isQuiet();
  }

  private static boolean isQuiet() {
    return Nodes.matches(script, "[data-quiet]");
  }

  static String setting(String attribute, String otherwise) {
    String value = script == null ? "" : Nodes.attribute(script, attribute);
    return value.isEmpty() ? otherwise : value;
  }

  @JSBody(
      params = {"element", "elementType", "error"},
      script = "EventHub.emit('dombridge:error', element, elementType, error);")
  private static native void emitError(HTMLElement element, String elementType, ActionError error);

  /** Returns false if a listener has cancelled the event. */
  @JSBody(
      params = {"target", "error"},
      script =
          "return target.dispatchEvent(new CustomEvent('dombridge:error',"
              + " {bubbles: true, composed: true, cancelable: true, detail: error}));")
  private static native boolean dispatchError(JSObject target, ActionError error);
}
