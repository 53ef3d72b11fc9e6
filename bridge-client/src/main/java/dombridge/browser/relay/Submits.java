package dombridge.browser.relay;

import dombridge.browser.bridge.Dom;
import dombridge.browser.bridge.Marks;
import dombridge.browser.patch.Status;
import dombridge.wire.Codes;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.dom.events.Event;
import org.teavm.jso.dom.html.HTMLElement;

/** Decides whether a submit goes to the hub, to the form's action, or nowhere. */
final class Submits {
  /** The marked submit button that was activated last. */
  @Nullable HTMLElement pressed;

  private final Confirmation confirmation;
  private @Nullable Event latest;

  /** Where the last click fell if it was a double click's second: a quick reply beats that. */
  private @Nullable JSObject clickedAgain;

  Submits(Confirmation confirmation) {
    this.confirmation = confirmation;
  }

  void noteClick(Event click) {
    clickedAgain = isRepeated(click) ? Dom.origin(click) : null;
  }

  /** Takes a submit event, which may come once for each of the form's types. */
  void relay(Sender to, Event event) {
    HTMLElement form = targetOf(event);
    JSObject button = Dom.property(event, "submitter");
    HTMLElement markedButton = button == pressed ? pressed : null;
    HTMLElement marked = Marks.typesOf(form).isEmpty() ? markedButton : form;
    if (marked == null || event == latest) {
      return;
    }
    latest = event;
    to.flush();
    Action action = new Action(to, form, event);
    action.showsBusy = true;
    addAll(action, "submit", marked);
    addAll(action, Action.DO, form);
    if (markedButton != null) {
      addAll(action, Action.DO, markedButton);
    }

    boolean closesDialog =
        Dom.matches(button, "[formmethod]")
            ? Dom.matches(button, "[formmethod=dialog i]")
            : Dom.matches(form, "[method=dialog]");
    boolean hasAction =
        Dom.matches(form, "[action]:not([action=''],[action^='#'])")
            || Dom.matches(button, "[formaction]");
    boolean isRelayed = action.isWanted() || !(hasAction || closesDialog);
    boolean isRepeat =
        Status.isBusy(form) || (button != null && Dom.isWithin(clickedAgain, button));
    clickedAgain = null;
    JSObject asker = button == null || Confirmation.questionOf(button).isEmpty() ? form : button;
    if (isRelayed && isRepeat) {
      event.preventDefault();
    } else if (confirmation.allows(asker, event) && isRelayed) {
      if (!closesDialog) {
        if (!hasAction) {
          String type = Marks.typesOf(marked).get(0);
          action.ifUnheard =
              () -> Action.fail(marked, type, Action.error(Codes.NO_LISTENER, "Add a listener"));
        } else if (Dom.property(event, "defaultPrevented") == null) {
          action.ifUnheard = () -> submitUnseen(form, button);
        }
        event.preventDefault();
      }
      marked.removeAttribute(Status.ERROR);
      if (markedButton != null) {
        markedButton.removeAttribute(Status.ERROR);
      }
      to.add(action);
    }
  }

  private static void addAll(Action action, String kind, HTMLElement element) {
    for (String elementType : Marks.typesOf(element)) {
      action.with(kind, element, elementType);
    }
  }

  /** Returns the form that this element submits, or null if it is no submit button of one. */
  @JSBody(
      params = "element",
      script = "return /^(submit|image)$/.test(element.type) && element.form || null;")
  static native @Nullable HTMLElement formOf(JSObject element);

  @JSBody(params = "event", script = "return event.composedPath()[0] || event.target;")
  private static native HTMLElement targetOf(Event event);

  @JSBody(params = "click", script = "return click.detail > 1;")
  private static native boolean isRepeated(Event click);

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
  private static native void submitUnseen(JSObject form, @Nullable JSObject button);
}
