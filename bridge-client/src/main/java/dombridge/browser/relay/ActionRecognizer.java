package dombridge.browser.relay;

import dombridge.browser.bridge.Activation;
import dombridge.browser.bridge.DomBridge;
import dombridge.browser.bridge.Marks;
import dombridge.browser.dom.Controls;
import dombridge.browser.dom.DomEvents;
import dombridge.browser.dom.Nodes;
import dombridge.browser.edits.UserEdits;
import dombridge.browser.feedback.StatusAttributes;
import dombridge.browser.input.Confirmation;
import dombridge.browser.input.LinkClicks;
import dombridge.browser.input.PasswordFields;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.dom.events.Event;
import org.teavm.jso.dom.events.EventListener;
import org.teavm.jso.dom.events.KeyboardEvent;
import org.teavm.jso.dom.html.HTMLElement;
import org.teavm.jso.dom.xml.Node;

/** Turns bridged events into actions. */
final class ActionRecognizer implements DomBridge.BridgeObserver {
  private static final int DEBOUNCE_MILLIS = 150;

  /** Null until the page connects. */
  @Nullable ActionQueue queue;

  private final FormSubmits submits = new FormSubmits();
  private final EventListener<Event> listener = this::observe;

  /** Whether the last key to go down went to an input method. */
  private boolean composing;

  ActionRecognizer() {
    DomEvents.listenInWindow(
        "click keydown dragenter dragover drop beforeunload pagehide visibilitychange", listener);
  }

  /** Hears DOM events directly, for what the bridged ones do not tell. */
  private void observe(Event event) {
    String type = event.getType();
    PasswordFields.watch(DomEvents.origin(event));
    if (type.equals("click")) {
      submits.noteClick(event);
    } else if (type.equals("keydown")) {
      KeyboardEvent key = (KeyboardEvent) event;
      // Safari ends the composition before the key event, which then has only this code to show.
      composing = key.isComposing() || key.getKeyCode() == 229;
    } else if (queue != null && type.equals("submit")) {
      submits.relay(queue, event);
    } else if (queue != null && DomEvents.isType(event, "dragenter dragover drop")) {
      acceptDrop(queue, event);
    } else if (queue != null) {
      queue.flush(); // The page is hidden or left, so its timers cannot be relied on.
    }
  }

  /** A drop goes to the nearest element that has a listener for it, past any other marked ones. */
  private void acceptDrop(ActionQueue to, Event event) {
    Node origin = DomEvents.origin(event);
    boolean accepted = false;
    for (Node zone = origin; zone != null && !accepted; zone = Nodes.parent(zone)) {
      for (String elementType : Marks.typesOf(zone)) {
        if (to.interest.mayWant(UserAction.nameOf("drop", elementType))
            && DomBridge.isBridged(zone, "drop")) {
          accepted = true;
          if (DomEvents.isType(event, "drop")) {
            relay(to, "drop", (HTMLElement) zone, elementType, event);
          }
        }
      }
    }
    // A field takes dropped text itself.
    if (accepted && !Nodes.matches(origin, ":read-write,[type=file]")) {
      event.preventDefault();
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
        && !relayedKind.equals("drop")
        && !UserEdits.isSideEffect(event)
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
    HTMLElement form = Controls.formSubmittedBy(element);
    if (form != null && isDo) {
      // Its turn comes after the browser has validated the form.
      submits.pressed = element;
      if (!DomBridge.isBridged(form, "submit")) {
        DomEvents.listen(form, "submit", listener, false);
      }
      return false;
    }
    boolean isPress = isDo || kind.equals("click");
    if (isField(element) || (isField(DomEvents.origin(event)) && Controls.isCustom(element))) {
      // A click only enters it, so the question waits for what would be sent.
      boolean asks =
          (isPress || kind.equals("change"))
              && to.interest.mayWant(UserAction.nameOf(kind, elementType));
      return !asks || Confirmation.allows(element, event);
    }
    if (form == null && isPress) {
      LinkClicks.preventIfAsked(element, event);
      return Activation.leavesItToControl(event, element)
          ? !Confirmation.hasQuestion(element)
          : Confirmation.allows(element, event);
    }
    return true;
  }

  private static boolean isField(JSObject node) {
    return Nodes.matches(node, "select") || Controls.isEditable(node);
  }

  private void relay(
      ActionQueue to, String kind, HTMLElement element, String elementType, Event event) {
    boolean isInput = kind.equals("input");
    UserAction action = to.debounced;
    // An element with several types is bridged once for each, and they wait together.
    if (!isInput || action == null || action.event != event) {
      action = new UserAction(to, element, event);
    }
    action.isActivation = kind.equals(UserAction.DO);
    boolean commits = action.isActivation || kind.equals("change");
    if (commits || DomEvents.isKey(event, "Enter")) {
      to.flush();
    }
    if (!(commits || isInput) && to.isFull()) {
      return;
    }
    if (action.with(kind, element, elementType).isWanted()) {
      if (commits || isInput) {
        StatusAttributes.clearError(element);
      }
      if (isInput) {
        JSObject setting = Nodes.closest(DomEvents.origin(event), "[data-dombridge-debounce]");
        to.debounce(
            action,
            pause(
                setting == null ? "" : Nodes.attribute(setting, "data-dombridge-debounce"),
                DEBOUNCE_MILLIS));
      } else {
        if (!to.isPrompt()) {
          action.heldLink = LinkClicks.holdBack(event);
        }
        to.add(action);
      }
    }
  }

  @JSBody(
      params = {"setting", "otherwise"},
      script = "var millis = parseInt(setting);" + "return millis >= 0 ? millis : otherwise;")
  private static native int pause(String setting, int otherwise);
}
