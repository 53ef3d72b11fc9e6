package dombridge.browser.relay;

import dombridge.browser.drawing.DrawnUpdates;
import dombridge.browser.feedback.FailureNotices;
import dombridge.browser.feedback.FieldErrors;
import dombridge.browser.feedback.FlashNotices;
import dombridge.browser.input.CopyButtons;
import dombridge.browser.input.LeaveWarning;
import dombridge.browser.input.PasswordFields;
import dombridge.browser.input.Shortcuts;
import dombridge.browser.morph.UserAttributes;
import dombridge.browser.socket.JsFrame;
import dombridge.browser.socket.JsFrameListener;
import dombridge.browser.update.Followers;
import dombridge.browser.view.DrawnData;
import dombridge.wire.Client;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSExport;
import org.teavm.jso.JSObject;
import org.teavm.jso.dom.html.HTMLDocument;
import org.teavm.jso.dom.html.HTMLElement;

/** What the shell calls: {@link #install} first. */
public final class RelayExports {
  private static @Nullable Relay relay;

  private RelayExports() {}

  /** Called once in a page, with the script element if it can be found. */
  @JSExport
  public static void install(@Nullable HTMLElement script) {
    FailureNotices.configure(script);
    PasswordFields.watch(HTMLDocument.current().getDocumentElement());
    relay = new Relay(script);
    UserAttributes.watch();
    FieldErrors.install();
    Shortcuts.install();
    LeaveWarning.install();
    CopyButtons.install();
    Followers.install();
    FlashNotices.install();
  }

  /** Tells event-data.js and form-fields.js what to leave out. */
  @JSExport
  public static boolean isPassword(JSObject control) {
    return PasswordFields.isPassword(control);
  }

  /** See {@link DrawnData#valueOf}. */
  @JSExport
  public static @Nullable String drawnValue(HTMLElement control) {
    return DrawnData.valueOf(control);
  }

  /** See {@link DrawnData#isDisabled}. */
  @JSExport
  public static boolean isDrawnDisabled(HTMLElement control) {
    return DrawnData.isDisabled(control);
  }

  @JSExport
  public static boolean isDrawn(HTMLElement element) {
    return DrawnUpdates.isDrawn(element);
  }

  /** Called for the page's first connection with no token, before it connects. */
  @JSExport
  public static void attach(Client<JsFrame, JsFrameListener> client, String hubUrl) {
    if (relay != null) {
      relay.attach(client, hubUrl);
    }
  }
}
