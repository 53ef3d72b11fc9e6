package dombridge.browser.feedback;

import org.teavm.jso.JSExport;
import org.teavm.jso.JSObject;

/** What the shell's patches and view call. */
public final class FeedbackExports {
  private FeedbackExports() {}

  @JSExport
  public static void showNotice(String text) {
    Notices.show(text, "status", false);
  }

  @JSExport
  public static void raiseNotices() {
    Notices.raise();
  }

  @JSExport
  public static void connectionRefused(ActionError error) {
    FailureNotices.connectionRefused(error);
  }

  @JSExport
  public static boolean isStatus(JSObject element, String name) {
    return StatusAttributes.isStatus(element, name);
  }
}
