package dombridge.browser.feedback;

import static dombridge.browser.dom.Nodes.safe;

import dombridge.browser.dom.Controls;
import dombridge.browser.dom.DomEvents;
import dombridge.browser.dom.Nodes;
import dombridge.browser.edits.PendingEvent;
import java.util.ArrayList;
import java.util.List;
import org.teavm.jso.dom.events.Event;
import org.teavm.jso.dom.xml.Node;

/** The messages at the fields of forms, from a BAD_DATA answer until the next success. */
public final class FieldErrors {
  /** The forms that have had an answer, while they are in the page. */
  private static final List<FormErrors> FORMS = new ArrayList<>();

  private FieldErrors() {}

  /** From now on, keeps messages and bubbles in step with what the user does. */
  public static void install() {
    DomEvents.listenInWindow("input click keydown focusin reset close", FieldErrors::observe);
  }

  /** Shows an error's messages at their fields, and returns what is left for a notice to say. */
  public static String show(PendingEvent action, ActionError error) {
    FieldMessages reported = error.fieldMessages();
    if (reported.getSize() == 0) {
      return error.message();
    }
    Node form = Controls.formOf(action.element);
    return (form == null ? reported : errorsOf(form).failed(action, reported)).join();
  }

  /** Clears the messages of the form that a successful action came from. */
  public static void clear(PendingEvent action) {
    Node form = Controls.formOf(action.element);
    if (form != null) {
      errorsOf(form).succeeded(action);
    }
  }

  /** Puts the messages back after an update, whose markup does not have them. */
  public static void restore() {
    for (FormErrors errors : new ArrayList<>(FORMS)) {
      if (safe(errors.form).isConnected()) {
        errors.restore();
      } else {
        FORMS.remove(errors);
      }
    }
  }

  private static void observe(Event event) {
    Node control = Controls.behind(event);
    boolean maySubmit =
        DomEvents.isKey(event, "Enter")
            || (DomEvents.isType(event, "click")
                && Nodes.closest(control, "button,[type=submit],[type=image]") != null);
    // A copy, since showing a bubble runs the page's own listeners.
    for (FormErrors errors : new ArrayList<>(FORMS)) {
      if (maySubmit) {
        errors.bubbles.clear();
      } else if (DomEvents.isType(event, "input")) {
        errors.bubbles.clearNamesakesOf(control);
      } else if (DomEvents.isType(event, "focusin")) {
        errors.bubbles.showAt(control);
      } else if (DomEvents.isType(event, "reset close") && Nodes.isWithin(errors.form, control)) {
        errors.reset();
      }
    }
  }

  private static FormErrors errorsOf(Node form) {
    for (FormErrors errors : FORMS) {
      if (errors.form == form) {
        return errors;
      }
    }
    var added = new FormErrors(form);
    FORMS.add(added);
    return added;
  }
}
