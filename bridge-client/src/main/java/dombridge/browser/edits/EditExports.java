package dombridge.browser.edits;

import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSExport;
import org.teavm.jso.JSObject;
import org.teavm.jso.browser.TimerHandler;
import org.teavm.jso.dom.xml.Node;

/** What the shell calls of {@link PendingEvents} and {@link UserEdits}. */
public final class EditExports {
  private EditExports() {}

  @JSExport
  public static void change(Node control, @Nullable String clearedText, TimerHandler change) {
    // A method reference would bring in TeaVM's wrappers for JavaScript objects.
    PendingEvents.change(control, clearedText, () -> change.onTimer());
  }

  @JSExport
  public static boolean protects(Node control) {
    return PendingEvents.protects(control);
  }

  @JSExport
  public static boolean isTouched(JSObject control) {
    return UserEdits.isTouched(control);
  }

  @JSExport
  public static @Nullable JSObject entered(JSObject control) {
    return UserEdits.entered(control);
  }

  @JSExport
  public static boolean enter(JSObject control, JSObject state) {
    return UserEdits.enter(control, state);
  }

  @JSExport
  public static void report(JSObject control) {
    UserEdits.report(control);
  }

  @JSExport
  public static void setUpdating(boolean updating) {
    UserEdits.updating = updating;
  }
}
