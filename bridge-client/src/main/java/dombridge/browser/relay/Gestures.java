package dombridge.browser.relay;

import dombridge.browser.bridge.Activation;
import dombridge.browser.bridge.Dom;
import dombridge.browser.bridge.DomBridge;
import dombridge.browser.patch.Status;
import dombridge.events.core.Tokens;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.browser.Window;
import org.teavm.jso.dom.events.Event;
import org.teavm.jso.dom.events.EventListener;
import org.teavm.jso.dom.html.HTMLElement;

/** Turns bridged events into actions. */
final class Gestures implements DomBridge.Observer {
  private static final int DEBOUNCE_MILLIS = 150;
  private static final String FIELD = "select,:read-write,[type=range]";

  /** Null until the page connects. */
  @Nullable Sender sender;

  final Secrets secrets = new Secrets();
  private final Confirmation confirmation = new Confirmation();
  private final Submits submits = new Submits(confirmation);
  private final Links links = new Links();
  private final JSObject listener = asFunction(this::notice);

  /** Whether the last key to go down went to an input method. */
  private boolean composing;

  Gestures() {
    secrets.watch(Window.current().getDocument());
    for (String type : Tokens.of("click keydown beforeunload pagehide visibilitychange")) {
      listen(Window.current(), type, listener, true);
    }
  }

  /** Hears DOM events directly, for what the bridged ones do not tell. */
  private void notice(Event event) {
    String type = event.getType();
    secrets.watch(Dom.origin(event));
    if (type.equals("click")) {
      submits.noteClick(event);
    } else if (type.equals("keydown")) {
      composing = isComposing(event);
    } else if (sender != null && type.equals("submit")) {
      submits.relay(sender, event);
    } else if (sender != null) {
      sender.flush(); // The page is hidden or left, so its timers cannot be relied on.
    }
  }

  @Override
  public void bridged(String kind, HTMLElement element, String elementType, @Nullable Event event) {
    Sender to = sender;
    if (to == null) {
      return;
    }
    if (event == null) {
      to.add(new Action(to, element, null).with(kind, element, elementType));
      return;
    }
    String relayedKind = kind.equals("dom-event") ? event.getType() : kind;
    if (!(composing && isEnter(event))
        && !Links.isBrowsers(event)
        && goesAlone(to, relayedKind, element, elementType, event)) {
      relay(to, relayedKind, element, elementType, event);
    }
  }

  /** Returns false for an event that is part of a submit, or that the user took back. */
  private boolean goesAlone(
      Sender to, String kind, HTMLElement element, String elementType, Event event) {
    boolean isDo = kind.equals(Action.DO);
    if (Dom.matches(element, "form")) {
      if (isDo) {
        submits.relay(to, event);
      }
      return !isDo && !kind.equals("submit");
    }
    HTMLElement form = Submits.formOf(element);
    if (form != null && isDo) {
      // Its turn comes after the browser has validated the form.
      submits.pressed = element;
      if (!DomBridge.isBridged(form, "submit")) {
        listen(form, "submit", listener, false);
      }
      return false;
    }
    boolean isPress = isDo || kind.equals("click");
    if (Dom.matches(element, FIELD)) {
      // A click only enters it, so the question waits for what would be sent.
      boolean asks =
          (isPress || kind.equals("change"))
              && to.interest.mayWant(Action.nameOf(kind, elementType));
      return !asks || confirmation.allows(element, event);
    }
    if (form == null && isPress) {
      Links.preventIfAsked(element, event);
      return Activation.leavesItToControl(event, element)
          ? Confirmation.questionOf(element).isEmpty()
          : confirmation.allows(element, event);
    }
    return true;
  }

  private void relay(Sender to, String kind, HTMLElement element, String elementType, Event event) {
    boolean isInput = kind.equals("input");
    Action action = to.debounced;
    // An element with several types is bridged once for each, and they wait together.
    if (!isInput || action == null || action.event != event) {
      action = new Action(to, element, event);
    }
    action.showsBusy = kind.equals(Action.DO);
    boolean commits = action.showsBusy || kind.equals("change");
    if (commits || isEnter(event)) {
      to.flush();
    }
    if (!(commits || isInput) && to.isCrowded()) {
      return;
    }
    if (action.with(kind, element, elementType).isWanted()) {
      if (commits || isInput) {
        element.removeAttribute(Status.ERROR);
      }
      if (isInput) {
        JSObject setting = Dom.closest(Dom.origin(event), "[data-dombridge-debounce]");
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

  @JSBody(params = "listener", script = "return listener;")
  private static native JSObject asFunction(EventListener<Event> listener);

  // The DOM ignores a listener that is there already.
  @JSBody(
      params = {"target", "type", "listener", "capture"},
      script = "target.addEventListener(type, listener, !!capture);")
  private static native void listen(
      JSObject target, String type, JSObject listener, boolean capture);

  // Safari ends the composition before the key event, which then has only this key code to show.
  @JSBody(params = "event", script = "return !!event.isComposing || event.keyCode == 229;")
  private static native boolean isComposing(Event event);

  @JSBody(params = "event", script = "return event.key == 'Enter';")
  private static native boolean isEnter(Event event);
}
