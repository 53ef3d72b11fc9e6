package dombridge.browser.edits;

import dombridge.browser.dom.Controls;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.dom.xml.Node;

/**
 * Decides whether an update may change a control. What the user entered is newer than any reply to
 * an earlier event.
 *
 * <p>An update does not name its event, but a listener's updates arrive just before its answer. So
 * a change to a control that has an unanswered event, or was edited since any, is held and taken to
 * belong to the next answer.
 */
public final class PendingEvents {
  /** Oldest first. */
  static final List<PendingEvent> ALL = new ArrayList<>();

  private static final List<HeldChange> HELD = new ArrayList<>();

  private static final class HeldChange {
    final Node control;
    final @Nullable String clearedText;
    final Runnable change;

    HeldChange(Node control, @Nullable String clearedText, Runnable change) {
      this.control = control;
      this.clearedText = clearedText;
      this.change = change;
    }

    void resolve(PendingEvent cause) {
      if (cause.isOlderThanEditOf(control) || hasOwnEvent(control, false)) {
        if (clearedText != null) {
          clearSentText(cause, control, clearedText);
        }
      } else if (hasOwnEvent(control, true) && !cause.isActivation) {
        HELD.add(this);
      } else {
        change.run();
      }
    }
  }

  private PendingEvents() {}

  /** Starts tracking an event, as soon as its data is read. */
  public static void add(PendingEvent event) {
    ALL.remove(event);
    ALL.add(event);
  }

  public static void sent(PendingEvent event) {
    event.sent = true;
    // Events that overtook this one have not told the server of its edit.
    for (int i = ALL.size() - 1; i >= 0 && ALL.get(i) != event; i--) {
      if (ALL.get(i).sent && event.control != null) {
        ALL.get(i).markEdited(event.control);
      }
    }
  }

  /** Stops tracking an event that was answered, or will never be sent. */
  public static void remove(PendingEvent event) {
    ALL.remove(event);
    for (int left = event.sent ? HELD.size() : 0; left > 0; left--) {
      HELD.remove(0).resolve(event);
    }
  }

  /** Tells whether any event is waiting to be sent or answered. */
  public static boolean isAnyOpen() {
    return !ALL.isEmpty();
  }

  /** Returns the form's newest unanswered submit, or only one that is sent. */
  public static @Nullable PendingEvent submitOf(@Nullable JSObject form, boolean onlySent) {
    PendingEvent newest = null;
    for (PendingEvent each : ALL) {
      if (each.element == form && each.isActivation && (each.sent || !onlySent)) {
        newest = each;
      }
    }
    return newest;
  }

  /** Tells whether an update that arrives now may be older than what the control holds. */
  public static boolean protects(Node control) {
    for (PendingEvent each : ALL) {
      if (each.sent && each.isOlderThanEditOf(control)) {
        return true;
      }
    }
    return hasOwnEvent(control, false) || hasOwnEvent(control, true);
  }

  /**
   * Changes a control now, later or never.
   *
   * @param clearedText what the control is left with if the change clears it, and otherwise null
   */
  public static void change(Node control, @Nullable String clearedText, Runnable change) {
    HeldChange held = new HeldChange(control, clearedText, change);
    PendingEvent submit = clearedText == null ? null : submitOf(Controls.formOf(control), true);
    if (!protects(control)) {
      change.run();
    } else if (submit != null) {
      held.resolve(submit);
    } else if (isAnySent()) {
      HELD.add(held);
    }
  }

  /** Takes out the text that went with the event, and keeps what was typed after it. */
  private static void clearSentText(PendingEvent cause, Node control, String replacement) {
    String sentText = cause.oldText(control);
    if (sentText.isEmpty()) {
      return;
    }
    for (PendingEvent each : ALL) {
      if (!each.sent) {
        each.replaceText(control, sentText, replacement);
      }
    }
    UserEdits.afterComposition(control, () -> clearStart(control, sentText, replacement));
  }

  private static void clearStart(Node control, String start, String replacement) {
    replaceStart(control, start, replacement);
    for (PendingEvent each : ALL) {
      String old = each.oldText(control);
      if (old.startsWith(start)) {
        each.setOldText(control, replacement + old.substring(start.length(), old.length()));
      } else if (each.sent && !each.isActivation) {
        // Its reply would bring the cleared text back.
        each.setOldText(control, "");
      }
    }
  }

  private static boolean hasOwnEvent(Node control, boolean sent) {
    for (PendingEvent each : ALL) {
      if (each.sent == sent
          && each.control != null
          && UserEdits.keyOf(each.control) == UserEdits.keyOf(control)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isAnySent() {
    for (PendingEvent each : ALL) {
      if (each.sent) {
        return true;
      }
    }
    return false;
  }

  // Email and number fields have no selection.
  @JSBody(
      params = {"field", "start", "replacement"},
      script =
          "if (field.value.startsWith(start)) field.selectionStart == null"
              + " ? field.value = replacement + field.value.slice(start.length)"
              + " : field.setRangeText(replacement, 0, start.length);")
  private static native void replaceStart(Node field, String start, String replacement);
}
