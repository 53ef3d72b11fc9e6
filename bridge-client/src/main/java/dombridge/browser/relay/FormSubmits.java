package dombridge.browser.relay;

import dombridge.browser.bridge.Marks;
import dombridge.browser.dom.DomEvents;
import dombridge.browser.dom.Nodes;
import dombridge.browser.patch.StatusAttributes;
import dombridge.wire.Codes;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.dom.events.Event;
import org.teavm.jso.dom.events.MouseEvent;
import org.teavm.jso.dom.html.HTMLElement;

/** Decides whether a submit goes to the hub, to the form's action, or nowhere. */
final class FormSubmits {
  /** The marked submit button that was activated last. */
  @Nullable HTMLElement pressed;

  private final Confirmation confirmation;
  private @Nullable Event latest;

  /** Where the last click fell if it was a double click's second: a quick reply beats that. */
  private @Nullable JSObject clickedAgain;

  FormSubmits(Confirmation confirmation) {
    this.confirmation = confirmation;
  }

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
    action.showsBusy = true;
    addAll(action, "submit", marked);
    addAll(action, UserAction.DO, form);
    if (markedButton != null) {
      addAll(action, UserAction.DO, markedButton);
    }

    boolean closesDialog =
        Nodes.matches(button, "[formmethod]")
            ? Nodes.matches(button, "[formmethod=dialog i]")
            : Nodes.matches(form, "[method=dialog]");
    boolean hasAction =
        Nodes.matches(form, "[action]:not([action=''],[action^='#'])")
            || Nodes.matches(button, "[formaction]");
    boolean isRelayed = action.isWanted() || !(hasAction || closesDialog);
    boolean isRepeat =
        StatusAttributes.isBusy(form) || (button != null && Nodes.isWithin(clickedAgain, button));
    clickedAgain = null;
    JSObject asker = button == null || Confirmation.questionOf(button).isEmpty() ? form : button;
    if (isRelayed && isRepeat) {
      event.preventDefault();
    } else if (confirmation.allows(asker, event) && isRelayed) {
      if (!closesDialog) {
        if (!hasAction) {
          String type = Marks.typesOf(marked).get(0);
          action.ifNoListener =
              () ->
                  UserAction.fail(
                      marked, type, UserAction.error(Codes.NO_LISTENER, "Add a listener"));
        } else if (!DomEvents.isPrevented(event)) {
          action.ifNoListener = () -> submitNatively(form, button);
        }
        event.preventDefault();
      }
      marked.removeAttribute(StatusAttributes.ERROR);
      if (markedButton != null) {
        markedButton.removeAttribute(StatusAttributes.ERROR);
      }
      to.add(action);
    }
  }

  private static void addAll(UserAction action, String kind, HTMLElement element) {
    for (String elementType : Marks.typesOf(element)) {
      action.with(kind, element, elementType);
    }
  }

  /** Returns the form that this element submits, or null if it is no submit button of one. */
  @JSBody(
      params = "element",
      script = "return /^(submit|image)$/.test(element.type) && element.form || null;")
  static native @Nullable HTMLElement formOf(JSObject element);

  /** Submits in the browser's own way. The page's listeners have had this submit already. */
  @JSBody(
      params = {"form", "button"},
      script =
          "var root = form.getRootNode(), outermost = root.defaultView || root;"
              + "var hide = function(event) { event.stopImmediatePropagation(); };"
              + "outermost.addEventListener('submit', hide, true);"
              + "HTMLFormElement.prototype.requestSubmit.call("
              + " form, button && button.form == form ? button : null);"
              + "outermost.removeEventListener('submit', hide, true);")
  private static native void submitNatively(JSObject form, @Nullable JSObject button);
}
