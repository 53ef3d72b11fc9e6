package dombridge.browser.relay;

import static dombridge.browser.dom.Nodes.safe;

import dombridge.browser.dom.Nodes;
import dombridge.browser.dom.PageElement;
import dombridge.browser.patch.Notices;
import dombridge.browser.patch.StatusAttributes;
import dombridge.events.Filter;
import dombridge.events.internal.Tokenizer;
import dombridge.wire.Client;
import dombridge.wire.Codes;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.browser.Window;
import org.teavm.jso.dom.html.HTMLDocument;
import org.teavm.jso.dom.html.HTMLElement;

/** Makes failures visible: to the page's own listeners, and then in a notice. */
final class FailureNotices {
  private static final int OUTAGE_MILLIS = 3000;

  /** These errors' messages are for developers, or say nothing. */
  private static final String TECHNICAL =
      "LISTENER_FAILED LISTENER_LOST NO_LISTENER TIMEOUT DISCONNECTED OVERLOADED RESTARTING BAD_NAME";

  private final @Nullable HTMLElement script;
  private int outageTimer;
  private boolean inOutage;

  /** The notice that stands while the connection is down or refused. */
  private @Nullable HTMLElement standing;

  private boolean refused;

  FailureNotices(@Nullable HTMLElement script) {
    this.script = script;
  }

  /**
   * Reports a failed action.
   *
   * @param text what a notice should say; empty if the form's fields say it all
   * @param deliberate false for a hover or the like, whose loss in an outage is no news
   */
  void report(
      HTMLElement element, String elementType, ActionError error, String text, boolean deliberate) {
    String code = error.code();
    safe(element).setAttribute(StatusAttributes.ERROR, code);
    boolean isTechnical = Tokenizer.split(TECHNICAL).contains(code) || error.has("undrawn");
    boolean isNews =
        deliberate
            || !isTechnical
            || code.equals(Codes.LISTENER_FAILED)
            || Nodes.matches(element, ":root");
    if (announce(element, elementType, error) && isNews && !refused && !text.isEmpty()) {
      Notices.showNotice(
          isTechnical ? words("failed", "Something went wrong. Please try again.") : text,
          "alert",
          false);
    }
  }

  /** Follows the connection's state. */
  void stateChanged(String state) {
    Window.clearTimeout(outageTimer);
    if (standing != null && !(refused && state.equals(Client.CLOSED))) {
      Notices.removeNotice(standing);
      standing = null;
    }
    refused &= state.equals(Client.CLOSED);
    inOutage = state.endsWith(Client.CONNECTING);
    if (inOutage && !isQuiet()) {
      outageTimer =
          Window.setTimeout(
              () ->
                  standing =
                      Notices.showNotice(
                          words("offline", "No connection. Trying again\u2026"), "status", true),
              OUTAGE_MILLIS);
    }
  }

  /** Counts a wait for the page's view as an outage, from when it began. */
  void awaitView() {
    if (!inOutage) {
      stateChanged(Client.RECONNECTING);
    }
  }

  /** Reports that the hub will not have this page. */
  void connectionRefused(ActionError error) {
    stateChanged(Client.CLOSED);
    refused = true;
    String login = script == null ? "" : Nodes.attribute(script, "data-login");
    if (error.code().equals(Codes.UNAUTHORIZED) && !login.isEmpty() && goTo(login)) {
      return;
    }
    if (announce(HTMLDocument.current().getDocumentElement(), Filter.MARKER, error)) {
      standing =
          Notices.showNotice(
              words("refused", "This page is no longer connected. Reload it."), "alert", true);
    }
  }

  /** Fires dombridge:error, and tells whether a notice should follow. */
  private boolean announce(HTMLElement element, String elementType, ActionError error) {
    emit(element, elementType, error);
    // From an element that has left the page, the event would reach nobody.
    JSObject target = safe(element).isConnected() ? element : HTMLDocument.current();
    return dispatch(safe(target), error) && !isQuiet();
  }

  private boolean isQuiet() {
    return Nodes.matches(script, "[data-quiet]");
  }

  private String words(String name, String otherwise) {
    String own = script == null ? "" : Nodes.attribute(script, "data-text-" + name);
    return own.isEmpty() ? otherwise : own;
  }

  @JSBody(
      params = {"element", "type", "error"},
      script = "EventHub.emit('dombridge:error', element, type, error);")
  private static native void emit(HTMLElement element, String type, ActionError error);

  @JSBody(
      params = {"target", "error"},
      script =
          "return target.dispatchEvent(new CustomEvent('dombridge:error',"
              + " {bubbles: true, composed: true, cancelable: true, detail: error}));")
  private static native boolean dispatch(PageElement target, ActionError error);

  /** Goes to the address, unless the page is there already and would reload for ever. */
  @JSBody(
      params = "address",
      script =
          "var url = new URL(address, document.baseURI);"
              + "var elsewhere = url.origin + url.pathname != location.origin + location.pathname;"
              + "if (elsewhere) location.assign(url);"
              + "return elsewhere;")
  private static native boolean goTo(String address);
}
