package dombridge.browser.relay;

import static dombridge.browser.dom.Nodes.safe;

import dombridge.browser.bridge.Marks;
import dombridge.browser.dom.DomEvents;
import dombridge.browser.dom.Nodes;
import dombridge.browser.edits.PendingEvent;
import dombridge.browser.edits.PendingEvents;
import dombridge.browser.feedback.ActionError;
import dombridge.browser.feedback.StatusAttributes;
import dombridge.browser.input.Confirmation;
import dombridge.wire.Codes;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.dom.events.Event;
import org.teavm.jso.dom.events.MouseEvent;
import org.teavm.jso.dom.html.HTMLElement;
import org.teavm.jso.dom.xml.Node;

/** Decides whether a submit goes to the hub, to the form's action, or nowhere. */
final class FormSubmits {
  /** The marked submit button that was activated last. */
  @Nullable HTMLElement pressed;

  private @Nullable Event latest;

  /** Where the last click fell if it was a double click's second: a quick reply beats that. */
  private @Nullable JSObject clickedAgain;

  void noteClick(Event click) {
    clickedAgain = ((MouseEvent) click).getDetail() > 1 ? DomEvents.origin(click) : null;
  }

  /** Takes a submit event, which may come once for each of the form's types. */
  void relay(ActionQueue to, Event event) {
    HTMLElement form = (HTMLElement) DomEvents.origin(event);
    JSObject button = Nodes.property(event, "submitter");
    HTMLElement markedButton = button == pressed ? pressed : null;
    HTMLElement marked = Marks.typesOf(form).isEmpty() ? markedButton : form;
    if (marked == null || event == latest) {
      return;
    }
    latest = event;
    to.flush();
    UserAction action = new UserAction(to, form, event);
    action.isActivation = true;
    // A button that only closes the dialog cancels the form, so the form's listeners hear nothing.
    boolean cancels = Nodes.matches(button, "[formmethod=dialog i]");
    if (!cancels) {
      action.withEachType("submit", marked);
      action.withEachType(UserAction.DO, form);
    }
    if (markedButton != null) {
      action.withEachType(UserAction.DO, markedButton);
    }

    boolean closesDialog = closesDialog(form, button);
    boolean hasAction =
        Nodes.matches(form, "[action]:not([action=''],[action^='#'])")
            || Nodes.matches(button, "[formaction]");
    boolean isRelayed = action.isWanted() || !(hasAction || closesDialog);
    // While the form is busy, a submit counts only if it has something new. It then waits its turn.
    PendingEvent earlier = cancels ? null : PendingEvents.submitOf(form, false);
    action.needsVisibleForm = earlier != null && !closesDialog;
    boolean isRepeat =
        (earlier != null && !earlier.isOlderThanEditOf(form))
            || (button != null && Nodes.isWithin(clickedAgain, button));
    clickedAgain = null;
    JSObject asker =
        button != null && (cancels || Confirmation.hasQuestion(button)) ? button : form;
    if (isRelayed && isRepeat) {
      event.preventDefault();
    } else if (Confirmation.allows(asker, event) && isRelayed) {
      if (!closesDialog) {
        if (!hasAction) {
          String type = Marks.typesOf(marked).get(0);
          action.ifNoListener =
              () -> action.fail(marked, type, ActionError.of(Codes.NO_LISTENER, "Add a listener"));
        } else if (!DomEvents.isPrevented(event)) {
          action.ifNoListener = () -> submitNatively(form, safe(form).getRootNode(), button);
        }
        event.preventDefault();
      }
      StatusAttributes.clearError(marked);
      if (markedButton != null) {
        StatusAttributes.clearError(markedButton);
      }
      to.add(action);
    }
  }

  /** Holds a submit that the browser would carry out itself until the keys are answered. */
  static void holdForKeys(ActionQueue to, Event event) {
    HTMLElement form = (HTMLElement) DomEvents.origin(event);
    JSObject button = Nodes.property(event, "submitter");
    if (DomEvents.isPrevented(event)
        || !Nodes.matches(form, "form")
        || closesDialog(form, button)) {
      return;
    }
    to.flush();
    if (!to.keys.isEmpty()) {
      event.preventDefault();
      if (PendingEvents.submitOf(form, false) == null) {
        UserAction action = new UserAction(to, form, event);
        action.isActivation = true;
        action.ifNoListener = () -> submitNatively(form, safe(form).getRootNode(), button);
        to.add(action);
      }
    }
  }

  private static boolean closesDialog(JSObject form, @Nullable JSObject button) {
    return Nodes.matches(button, "[formmethod]")
        ? Nodes.matches(button, "[formmethod=dialog i]")
        : Nodes.matches(form, "[method=dialog]");
  }

  /** Submits in the browser's own way. The page's listeners have had this submit already. */
  @JSBody(
      params = {"form", "root", "button"},
      script =
          "var outermost = root.defaultView || root;"
              + "var hide = function(event) { event.stopImmediatePropagation(); };"
              + "outermost.addEventListener('submit', hide, true);"
              + "HTMLFormElement.prototype.requestSubmit.call("
              + " form, button && button.form == form ? button : null);"
              + "outermost.removeEventListener('submit', hide, true);")
  private static native void submitNatively(JSObject form, Node root, @Nullable JSObject button);
}
