package dombridge.browser.relay;

import dombridge.browser.bridge.Activation;
import dombridge.browser.bridge.DomBridge;
import dombridge.browser.dom.DomEvents;
import dombridge.browser.dom.Nodes;
import dombridge.browser.patch.StatusAttributes;
import dombridge.events.internal.Tokenizer;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.browser.Window;
import org.teavm.jso.dom.events.Event;
import org.teavm.jso.dom.events.EventListener;
import org.teavm.jso.dom.events.KeyboardEvent;
import org.teavm.jso.dom.html.HTMLElement;

/** Turns bridged events into actions. */
final class ActionRecognizer implements DomBridge.BridgeObserver {
  private static final int DEBOUNCE_MILLIS = 150;
  private static final String FIELD = "select,:read-write,[type=range]";

  /** Null until the page connects. */
  @Nullable ActionQueue queue;

  final PasswordFields passwords = new PasswordFields();
  private final Confirmation confirmation = new Confirmation();
  private final FormSubmits submits = new FormSubmits(confirmation);
  private final LinkClicks links = new LinkClicks();
  private final EventListener<Event> listener = this::observe;

  /** Whether the last key to go down went to an input method. */
  private boolean composing;

  ActionRecognizer() {
    passwords.watch(Window.current().getDocument());
    for (String type : Tokenizer.split("click keydown beforeunload pagehide visibilitychange")) {
      DomEvents.listen(Window.current(), type, listener, true);
    }
  }

  /** Hears DOM events directly, for what the bridged ones do not tell. */
  private void observe(Event event) {
    String type = event.getType();
    passwords.watch(DomEvents.origin(event));
    if (type.equals("click")) {
      submits.noteClick(event);
    } else if (type.equals("keydown")) {
      KeyboardEvent key = (KeyboardEvent) event;
      // Safari ends the composition before the key event, which then has only this code to show.
      composing = key.isComposing() || key.getKeyCode() == 229;
    } else if (queue != null && type.equals("submit")) {
      submits.relay(queue, event);
    } else if (queue != null) {
      queue.flush(); // The page is hidden or left, so its timers cannot be relied on.
    }
  }

  @Override
  public void bridged(String kind, HTMLElement element, String elementType, @Nullable Event event) {
    ActionQueue to = queue;
    if (to == null) {
      return;
    }
    if (event == null) {
      to.add(new UserAction(to, element, null).with(kind, element, elementType));
      return;
    }
    String relayedKind = kind.equals("dom-event") ? event.getType() : kind;
    if (!(composing && DomEvents.isKey(event, "Enter"))
        && !LinkClicks.opensElsewhere(event)
        && goesAlone(to, relayedKind, element, elementType, event)) {
      relay(to, relayedKind, element, elementType, event);
    }
  }

  /** Returns false for an event that is part of a submit, or that the user took back. */
  private boolean goesAlone(
      ActionQueue to, String kind, HTMLElement element, String elementType, Event event) {
    boolean isDo = kind.equals(UserAction.DO);
    if (Nodes.matches(element, "form")) {
      if (isDo) {
        submits.relay(to, event);
      }
      return !isDo && !kind.equals("submit");
    }
    HTMLElement form = FormSubmits.formOf(element);
    if (form != null && isDo) {
      // Its turn comes after the browser has validated the form.
      submits.pressed = element;
      if (!DomBridge.isBridged(form, "submit")) {
        DomEvents.listen(form, "submit", listener, false);
      }
      return false;
    }
    boolean isPress = isDo || kind.equals("click");
    if (Nodes.matches(element, FIELD)) {
      // A click only enters it, so the question waits for what would be sent.
      boolean asks =
          (isPress || kind.equals("change"))
              && to.interest.mayWant(UserAction.nameOf(kind, elementType));
      return !asks || confirmation.allows(element, event);
    }
    if (form == null && isPress) {
      LinkClicks.preventIfAsked(element, event);
      return Activation.leavesItToControl(event, element)
          ? Confirmation.questionOf(element).isEmpty()
          : confirmation.allows(element, event);
    }
    return true;
  }

  private void relay(
      ActionQueue to, String kind, HTMLElement element, String elementType, Event event) {
    boolean isInput = kind.equals("input");
    UserAction action = to.debounced;
    // An element with several types is bridged once for each, and they wait together.
    if (!isInput || action == null || action.event != event) {
      action = new UserAction(to, element, event);
    }
    action.showsBusy = kind.equals(UserAction.DO);
    boolean commits = action.showsBusy || kind.equals("change");
    if (commits || DomEvents.isKey(event, "Enter")) {
      to.flush();
    }
    if (!(commits || isInput) && to.isFull()) {
      return;
    }
    if (action.with(kind, element, elementType).isWanted()) {
      if (commits || isInput) {
        element.removeAttribute(StatusAttributes.ERROR);
      }
      if (isInput) {
        JSObject setting = Nodes.closest(DomEvents.origin(event), "[data-dombridge-debounce]");
        to.debounce(action, pause(setting, DEBOUNCE_MILLIS));
      } else {
        if (!to.isPrompt()) {
          links.holdBack(event, action);
        }
        to.add(action);
      }
    }
  }

  @JSBody(
      params = {"element", "otherwise"},
      script =
          "var millis = parseInt(element && element.getAttribute('data-dombridge-debounce'));"
              + "return millis >= 0 ? millis : otherwise;")
  private static native int pause(@Nullable JSObject element, int otherwise);
}
