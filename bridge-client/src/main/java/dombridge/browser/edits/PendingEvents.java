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
    final @Nullable String newText;
    final boolean clears;
    final Runnable change;

    HeldChange(Node control, @Nullable String newText, boolean clears, Runnable change) {
      this.control = control;
      this.newText = newText;
      this.clears = clears;
      this.change = change;
    }

    void resolve(PendingEvent cause) {
      // What waits behind a key is read again after its answer, and so protects nothing.
      if (cause.isOlderThanEditOf(control) || (hasOwnEvent(control, false) && !cause.isKey)) {
        if (newText != null && (clears || cause.isKey)) {
          replaceSentText(cause, control, newText);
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
    // A key may pick something, which makes a second submit worth sending.
    Node form = event.isKey ? Controls.formOf(event.element) : null;
    if (form != null) {
      for (PendingEvent each : ALL) {
        each.markEdited(form);
      }
    }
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
    if (event.sent) {
      NextAnswer.arrived();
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
    change(new HeldChange(control, clearedText, clearedText != null, change));
  }

  /** Like {@link #change}, for a change that gives the control this text. */
  public static void changeText(Node control, String text, Runnable change) {
    change(new HeldChange(control, text, text.isEmpty(), change));
  }

  private static void change(HeldChange held) {
    PendingEvent submit = held.clears ? submitOf(Controls.formOf(held.control), true) : null;
    if (!protects(held.control)) {
      held.change.run();
    } else if (submit != null) {
      held.resolve(submit);
    } else if (isAnySent()) {
      HELD.add(held);
    }
  }

  /** Replaces the text that went with the event, and keeps what was typed after it. */
  private static void replaceSentText(PendingEvent cause, Node control, String replacement) {
    String sentText = cause.oldText(control);
    if (sentText.isEmpty()) {
      return;
    }
    int newest = replaceInUnsent(0, control, sentText, replacement);
    UserEdits.afterComposition(
        control,
        () -> {
          replaceInUnsent(newest, control, sentText, replacement);
          replaceInField(control, sentText, replacement);
        });
  }

  /** Changes the unsent events after this sequence number, and returns the highest of them. */
  private static int replaceInUnsent(int after, Node control, String start, String replacement) {
    int newest = after;
    for (PendingEvent each : ALL) {
      if (!each.sent && each.sequence > after) {
        each.replaceText(control, start, replacement);
        newest = Math.max(newest, each.sequence);
      }
    }
    return newest;
  }

  private static void replaceInField(Node control, String start, String replacement) {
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

  static boolean isAnySent() {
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
