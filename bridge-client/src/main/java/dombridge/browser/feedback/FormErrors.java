package dombridge.browser.feedback;

import dombridge.browser.dom.Controls;
import dombridge.browser.dom.Nodes;
import dombridge.browser.edits.PendingEvent;
import dombridge.browser.edits.UserEdits;
import dombridge.browser.input.PasswordFields;
import java.util.LinkedHashMap;
import java.util.Map;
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
  private Map<String, String> messages = new LinkedHashMap<>();

  /** The element whose action the messages answer. */
  private @Nullable Node source;

  /** That of the newest action that was answered. */
  private int sequence;

  FormErrors(Node form) {
    this.form = form;
  }

  /** Shows the messages of a failed action, and returns those that need a notice. */
  Map<String, String> failed(PendingEvent action, Map<String, String> reported) {
    if (action.sequence < sequence && !action.isActivation) {
      return new LinkedHashMap<>();
    }
    sequence = Math.max(sequence, action.sequence);
    source = action.element;
    replace(action.isActivation ? reported : whileEditing(action, reported));
    Map<String, String> unplaced = pointAtFields(action);
    return action.isActivation ? unplaced : new LinkedHashMap<>();
  }

  void succeeded(PendingEvent action) {
    if ((action.element == form || action.element == source) && action.sequence > sequence) {
      sequence = action.sequence;
      replace(new LinkedHashMap<>());
    }
    if (action.isActivation && action.element == form) {
      untouch(action);
    }
  }

  /** Starts afresh, as for another record. */
  void reset() {
    replace(new LinkedHashMap<>());
    untouch(null);
  }

  void restore() {
    if (source != null) {
      render(messages);
    }
  }

  private void replace(Map<String, String> next) {
    Map<String, String> earlier = messages;
    messages = next;
    bubbles.clear();
    render(earlier);
  }

  /** Leaves alone the fields that have no message and had none, whose markup is the page's own. */
  private void render(Map<String, String> earlier) {
    JSArray<Node> holders = holders();
    for (int i = 0; i < holders.getLength(); i++) {
      Node holder = holders.get(i);
      String name = Nodes.attribute(holder, MESSAGE);
      String text = messages.getOrDefault(name, "");
      if ((messages.containsKey(name) || earlier.containsKey(name))
          && !text.equals(holder.getTextContent())) {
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
      if (messages.containsKey(name)) {
        control.setAttribute("aria-invalid", "true");
      } else if (earlier.containsKey(name)) {
        control.removeAttribute("aria-invalid");
        StatusChanges.ended(control, "aria-invalid");
      }
    }
  }

  /** Chooses the messages of fields that the user has touched, or that show one already. */
  private Map<String, String> whileEditing(PendingEvent action, Map<String, String> reported) {
    Map<String, String> chosen = new LinkedHashMap<>();
    reported.forEach(
        (name, message) -> {
          if (messages.containsKey(name)) {
            chosen.put(name, message);
          }
        });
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
        chosen.put(name, message);
      } else if (isEdited) {
        chosen.remove(name);
      }
    }
    return chosen;
  }

  /** Focuses the first bad field and sets up bubbles. Returns the messages that have no place. */
  private Map<String, String> pointAtFields(PendingEvent action) {
    Map<String, String> shown = messages;
    Map<String, String> unplaced = new LinkedHashMap<>();
    shown.forEach(unplaced::put);
    JSArray<Node> holders = holders();
    for (int i = 0; i < holders.getLength(); i++) {
      unplaced.remove(Nodes.attribute(holders.get(i), MESSAGE));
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
      if (ValidationBubbles.isSupportedBy(control) && unplaced.remove(name) != null) {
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
