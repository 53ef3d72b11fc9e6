package dombridge.browser.relay;

import dombridge.browser.feedback.FailureNotices;
import dombridge.browser.feedback.FieldErrors;
import dombridge.browser.input.PasswordFields;
import dombridge.browser.input.Shortcuts;
import dombridge.browser.patch.PageView;
import dombridge.browser.socket.JsFrame;
import dombridge.browser.socket.JsFrameListener;
import dombridge.wire.Client;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSExport;
import org.teavm.jso.JSObject;
import org.teavm.jso.browser.TimerHandler;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.core.JSString;
import org.teavm.jso.dom.html.HTMLDocument;
import org.teavm.jso.dom.html.HTMLElement;

/** What the shell calls: {@link #install} first, then {@link #attach}, and only then the rest. */
public final class RelayExports {
  @SuppressWarnings("NullAway.Init")
  private static Relay relay;

  @SuppressWarnings("NullAway.Init")
  private static ActionQueue queue;

  private RelayExports() {}

  /** Called once in a page, with the script element if it can be found. */
  @JSExport
  public static void install(@Nullable HTMLElement script) {
    FailureNotices.configure(script);
    PasswordFields.watch(HTMLDocument.current().getDocumentElement());
    relay = new Relay(script);
    FieldErrors.install();
    Shortcuts.install();
  }

  /** Tells event-data.js and form-fields.js what to leave out. */
  @JSExport
  public static boolean isPassword(JSObject control) {
    return PasswordFields.isPassword(control);
  }

  /** Called for the page's first connection with no token, before it connects. */
  @JSExport
  public static void attach(Client<JsFrame, JsFrameListener> client, PageView view) {
    if (relay != null) {
      queue = relay.attach(client, view);
    }
  }

  @JSExport
  public static void awaitView() {
    relay.awaitView(queue);
  }

  @JSExport
  public static void resumeView(JSArray<JSString> listens, TimerHandler reportEntered) {
    relay.resumeView(queue, listens, reportEntered);
  }

  /** Sends the input that is waiting out its pause. */
  @JSExport
  public static void flush() {
    queue.flush();
  }
}
