package dombridge.browser.feedback;

import dombridge.browser.dom.Controls;
import dombridge.browser.dom.Nodes;
import dombridge.browser.edits.PendingEvent;
import dombridge.browser.edits.UserEdits;
import dombridge.browser.input.PasswordFields;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.dom.html.HTMLElement;
import org.teavm.jso.dom.xml.Node;

/** One form's messages, and where it shows them. */
final class FormErrors {
  /** Marks an element that is there for the message of the field that it names. */
  private static final String MESSAGE = "data-dombridge-message";

  final Node form;
  final ValidationBubbles bubbles = new ValidationBubbles();

  /** By field name. */
  private FieldMessages messages = FieldMessages.create();

  /** The element whose action the messages answer. */
  private @Nullable Node source;

  /** That of the newest action that was answered. */
  private int sequence;

  FormErrors(Node form) {
    this.form = form;
  }

  /** Shows the messages of a failed action, and returns those that need a notice. */
  FieldMessages failed(PendingEvent action, FieldMessages reported) {
    if (action.sequence < sequence && !action.isActivation) {
      return FieldMessages.create();
    }
    sequence = Math.max(sequence, action.sequence);
    source = action.element;
    replace(action.isActivation ? reported : whileEditing(action, reported));
    FieldMessages unplaced = pointAtFields(action);
    return action.isActivation ? unplaced : FieldMessages.create();
  }

  void succeeded(PendingEvent action) {
    if ((action.element == form || action.element == source) && action.sequence > sequence) {
      sequence = action.sequence;
      replace(FieldMessages.create());
    }
    if (action.isActivation && action.element == form) {
      untouch(action);
    }
  }

  /** Starts afresh, as for another record. */
  void reset() {
    replace(FieldMessages.create());
    untouch(null);
  }

  void restore() {
    if (source != null) {
      render(messages);
    }
  }

  private void replace(FieldMessages next) {
    FieldMessages earlier = messages;
    messages = next;
    bubbles.clear();
    render(earlier);
  }

  /** Leaves alone the fields that have no message and had none, whose markup is the page's own. */
  private void render(FieldMessages earlier) {
    JSArray<Node> holders = holders();
    for (int i = 0; i < holders.getLength(); i++) {
      Node holder = holders.get(i);
      String name = Nodes.attribute(holder, MESSAGE);
      String message = messages.get(name);
      String text = message == null ? "" : message;
      if ((messages.has(name) || earlier.has(name)) && !text.equals(holder.getTextContent())) {
        holder.setTextContent(text);
        if (text.isEmpty()) {
          StatusChanges.ended(holder, null);
        }
      }
    }
    JSArray<HTMLElement> controls = Controls.of(form);
    for (int i = 0; i < controls.getLength(); i++) {
      HTMLElement control = controls.get(i);
      String name = Controls.nameOf(control);
      if (messages.has(name)) {
        control.setAttribute("aria-invalid", "true");
      } else if (earlier.has(name)) {
        control.removeAttribute("aria-invalid");
        StatusChanges.ended(control, "aria-invalid");
      }
    }
  }

  /** Chooses the messages of fields that the user has touched, or that show one already. */
  private FieldMessages whileEditing(PendingEvent action, FieldMessages reported) {
    FieldMessages chosen = reported.copy();
    for (String name : reported.names()) {
      if (!messages.has(name)) {
        chosen.delete(name);
      }
    }
    JSArray<HTMLElement> controls = Controls.of(form);
    for (int i = 0; i < controls.getLength(); i++) {
      HTMLElement control = controls.get(i);
      String name = Controls.nameOf(control);
      boolean isEdited = control == action.control;
      String message;
      if (PasswordFields.isPassword(control)
          || (!isEdited && Nodes.matches(control, "[type=file]"))) {
        // It was not sent, so the answer knows nothing about it.
        message = isEdited ? null : messages.get(name);
      } else {
        message = UserEdits.isTouched(control) ? reported.get(name) : null;
      }
      if (message != null) {
        chosen.set(name, message);
      } else if (isEdited) {
        chosen.delete(name);
      }
    }
    return chosen;
  }

  /** Focuses the first bad field and sets up bubbles. Returns the messages that have no place. */
  private FieldMessages pointAtFields(PendingEvent action) {
    FieldMessages shown = messages;
    FieldMessages unplaced = shown.copy();
    JSArray<Node> holders = holders();
    for (int i = 0; i < holders.getLength(); i++) {
      unplaced.delete(Nodes.attribute(holders.get(i), MESSAGE));
    }
    // Taking the focus from someone who has gone on typing would send their keys astray.
    boolean takesFocus = action.isActivation && !action.isOlderThanEditOf(form);
    JSArray<HTMLElement> controls = Controls.of(form);
    for (int i = 0; i < controls.getLength(); i++) {
      HTMLElement control = controls.get(i);
      String name = Controls.nameOf(control);
      String message = shown.get(name);
      if (message == null || !Nodes.isRendered(control) || Nodes.matches(control, ":disabled")) {
        continue;
      }
      if (takesFocus) {
        control.focus();
        takesFocus = false;
      }
      if (ValidationBubbles.isSupportedBy(control) && unplaced.delete(name)) {
        bubbles.set(control, message);
      }
    }
    bubbles.showAt(Nodes.focusedNear(form));
    return unplaced;
  }

  /** Counts the fields as untouched again, but for those that were edited since the submit. */
  private void untouch(@Nullable PendingEvent submit) {
    JSArray<HTMLElement> controls = Controls.of(form);
    for (int i = 0; i < controls.getLength(); i++) {
      if (submit == null || !submit.isOlderThanEditOf(controls.get(i))) {
        UserEdits.untouch(controls.get(i));
      }
    }
  }

  private JSArray<Node> holders() {
    return Nodes.findAll(form, "[" + MESSAGE + "]");
  }
}
