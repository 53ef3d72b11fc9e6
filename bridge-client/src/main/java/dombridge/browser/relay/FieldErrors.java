package dombridge.browser.relay;

import static dombridge.browser.dom.Nodes.safe;

import dombridge.browser.dom.Controls;
import dombridge.browser.dom.DomEvents;
import dombridge.browser.dom.NodeMap;
import dombridge.browser.dom.Nodes;
import dombridge.browser.edits.UserEdits;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.core.JSString;
import org.teavm.jso.dom.events.Event;
import org.teavm.jso.dom.html.HTMLInputElement;
import org.teavm.jso.dom.xml.Node;

/** The messages that stand at one form's fields, from a BAD_DATA answer until the next success. */
final class FieldErrors {
  private static final String MESSAGE = "data-dombridge-message";

  /** The forms that have shown messages, while they are in the page. */
  private static final List<FieldErrors> ALL = new ArrayList<>();

  private final Node form;
  private NodeMap<JSString> messages = NodeMap.create();

  /** The fields that have no element for their message, and so use the browser's bubble. */
  private final NodeMap<JSObject> bubbles = NodeMap.create();

  private @Nullable Node source;
  private int sequence;

  private FieldErrors(Node form) {
    this.form = form;
  }

  static void install() {
    DomEvents.listenInWindow("input click keydown focusin reset close", FieldErrors::observe);
  }

  /** Shows an error's messages at their fields, and returns what is left for a notice to say. */
  static String show(UserAction action, ActionError error, PasswordFields passwords) {
    Node form = Controls.formOf(action.element);
    NodeMap<JSString> reported = error.fields();
    if (form == null || reported.keyArray().getLength() == 0) {
      return reported.keyArray().getLength() == 0 ? error.message() : join(reported);
    }
    FieldErrors errors = of(form);
    if (action.sequence < errors.sequence && !action.isActivation) {
      return "";
    }
    errors.sequence = Math.max(errors.sequence, action.sequence);
    errors.source = action.element;
    errors.replace(
        action.isActivation ? reported : errors.whileEditing(action, reported, passwords));
    return errors.point(action);
  }

  /** Clears the messages of the form that this successful action came from. */
  static void clearAfter(UserAction action) {
    Node form = Controls.formOf(action.element);
    if (form != null) {
      FieldErrors errors = of(form);
      boolean isSameSource = action.element == form || action.element == errors.source;
      if (isSameSource && action.sequence > errors.sequence) {
        errors.sequence = action.sequence;
        errors.replace(NodeMap.create());
      }
      if (action.isActivation && action.element == form) {
        errors.untouch(action);
      }
    }
  }

  /** Puts the messages back after an update, whose markup does not have them. */
  static void restoreAll() {
    for (FieldErrors each : new ArrayList<>(ALL)) {
      if (!safe(each.form).isConnected()) {
        ALL.remove(each);
      } else if (each.source != null) {
        each.render(each.messages);
      }
    }
  }

  private static FieldErrors of(Node form) {
    for (FieldErrors each : ALL) {
      if (each.form == form) {
        return each;
      }
    }
    FieldErrors added = new FieldErrors(form);
    ALL.add(added);
    return added;
  }

  /** Chooses the messages of fields that the user has touched, or that show one already. */
  private NodeMap<JSString> whileEditing(
      UserAction action, NodeMap<JSString> reported, PasswordFields passwords) {
    NodeMap<JSString> chosen = among(reported, messages);
    JSArray<Node> controls = Controls.of(form);
    for (int i = 0; i < controls.getLength(); i++) {
      Node control = controls.get(i);
      JSString name = nameOf(control);
      boolean isEdited = control == action.control;
      JSString message;
      if (passwords.has(control) || (!isEdited && Nodes.matches(control, "[type=file]"))) {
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

  /** Counts the fields as untouched again, but for those edited since this submit. */
  private void untouch(@Nullable UserAction submit) {
    JSArray<Node> controls = Controls.of(form);
    for (int i = 0; i < controls.getLength(); i++) {
      if (submit == null || !submit.isOlderThanEditOf(controls.get(i))) {
        UserEdits.untouch(controls.get(i));
      }
    }
  }

  private void replace(NodeMap<JSString> next) {
    NodeMap<JSString> earlier = messages;
    messages = next;
    liftBubbles(null);
    render(earlier);
  }

  private void render(NodeMap<JSString> earlier) {
    JSArray<Node> holders = Nodes.findAll(form, "[" + MESSAGE + "]");
    for (int i = 0; i < holders.getLength(); i++) {
      Node holder = holders.get(i);
      JSString name = JSString.valueOf(Nodes.attribute(holder, MESSAGE));
      JSString message = messages.get(name);
      String text = message == null ? "" : message.stringValue();
      if ((message != null || earlier.has(name)) && !text.equals(holder.getTextContent())) {
        holder.setTextContent(text);
      }
    }
    JSArray<Node> controls = Controls.of(form);
    for (int i = 0; i < controls.getLength(); i++) {
      Node control = controls.get(i);
      if (messages.has(nameOf(control))) {
        safe(control).setAttribute("aria-invalid", "true");
      } else if (earlier.has(nameOf(control))) {
        safe(control).removeAttribute("aria-invalid");
      }
    }
  }

  /** Sets up bubbles, focuses the first bad field, and returns the messages that have no place. */
  private String point(UserAction action) {
    NodeMap<JSString> unplaced = among(messages, messages);
    JSArray<Node> holders = Nodes.findAll(form, "[" + MESSAGE + "]");
    for (int i = 0; i < holders.getLength(); i++) {
      unplaced.delete(JSString.valueOf(Nodes.attribute(holders.get(i), MESSAGE)));
    }
    // Taking the focus from someone who has gone on typing would send their keys astray.
    boolean takesFocus = action.isActivation && !action.isOlderThanEditOf(form);
    JSArray<Node> controls = Controls.of(form);
    for (int i = 0; i < controls.getLength(); i++) {
      Node control = controls.get(i);
      JSString message = messages.get(nameOf(control));
      if (message != null && Nodes.isRendered(control) && !Nodes.matches(control, ":disabled")) {
        if (takesFocus) {
          safe(control).focus();
          takesFocus = false;
        }
        if (canBubble(control) && unplaced.delete(nameOf(control))) {
          ((HTMLInputElement) control).setCustomValidity(message.stringValue());
          bubbles.add(control);
        }
      }
    }
    showBubble(Nodes.focusedNear(form));
    return action.isActivation ? join(unplaced) : "";
  }

  /** Only at the focused field, since a bubble takes the focus. */
  private void showBubble(@Nullable Node control) {
    if (control != null && bubbles.has(control)) {
      ((HTMLInputElement) control).reportValidity();
    }
  }

  /** Makes one field valid again, or all for null; or else the browser would refuse to submit. */
  private void liftBubbles(@Nullable Node only) {
    JSArray<Node> fields = bubbles.keyArray();
    for (int i = 0; i < fields.getLength(); i++) {
      Node field = fields.get(i);
      if (only == null || nameOf(only) == nameOf(field)) {
        ((HTMLInputElement) field).setCustomValidity("");
        bubbles.delete(field);
      }
    }
  }

  private static void observe(Event event) {
    Node origin = Controls.behind(event);
    boolean maySubmit =
        DomEvents.isKey(event, "Enter")
            || (DomEvents.isType(event, "click")
                && Nodes.closest(origin, "button,[type=submit],[type=image]") != null);
    for (FieldErrors each : ALL) {
      if (maySubmit || DomEvents.isType(event, "input")) {
        each.liftBubbles(maySubmit ? null : origin);
      } else if (DomEvents.isType(event, "focusin")) {
        each.showBubble(origin);
      } else if (DomEvents.isType(event, "reset close") && Nodes.isWithin(each.form, origin)) {
        // The form starts afresh, perhaps for another record.
        each.replace(NodeMap.create());
        each.untouch(null);
      }
    }
  }

  private static JSString nameOf(Node control) {
    return JSString.valueOf(Nodes.attribute(control, "name"));
  }

  @JSBody(
      params = "control",
      script = "return !!(control.willValidate && control.setCustomValidity);")
  private static native boolean canBubble(Node control);

  /** Returns a copy with only the names that the second map has too. */
  @JSBody(
      params = {"messages", "names"},
      script =
          "return new Map(Array.from(messages).filter(function(entry) {"
              + " return names.has(entry[0]); }));")
  private static native NodeMap<JSString> among(
      NodeMap<JSString> messages, NodeMap<JSString> names);

  @JSBody(params = "messages", script = "return Array.from(messages.values()).join(' ');")
  private static native String join(NodeMap<JSString> messages);
}
