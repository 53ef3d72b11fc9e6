package dombridge.browser.relay;

import dombridge.browser.bridge.Activation;
import dombridge.browser.bridge.DomBridge;
import dombridge.browser.dom.Controls;
import dombridge.browser.dom.DomEvents;
import dombridge.browser.dom.Nodes;
import dombridge.browser.edits.UserEdits;
import dombridge.browser.feedback.StatusAttributes;
import dombridge.browser.input.Confirmation;
import dombridge.browser.input.LinkClicks;
import dombridge.browser.input.ListedKeys;
import dombridge.browser.input.PasswordFields;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.browser.Window;
import org.teavm.jso.dom.events.Event;
import org.teavm.jso.dom.events.EventListener;
import org.teavm.jso.dom.events.KeyboardEvent;
import org.teavm.jso.dom.html.HTMLDocument;
import org.teavm.jso.dom.html.HTMLElement;
import org.teavm.jso.dom.xml.Node;

/** Turns bridged events into actions. */
final class ActionRecognizer implements DomBridge.BridgeObserver {
  /** Null until the page connects. */
  @Nullable ActionQueue queue;

  private final FormSubmits submits = new FormSubmits();
  private final EventListener<Event> listener = this::observe;

  /** Whether the last key to go down went to an input method. */
  private boolean composing;

  ActionRecognizer() {
    DomEvents.listenInWindow("click keydown beforeunload pagehide visibilitychange", listener);
    new DragAndDrop(() -> queue).listen();
    DomEvents.listenInWindow("reset", this::noteReset);
    // These are not captured, so that the page's own handlers and the bridge come first.
    DomEvents.listen(HTMLDocument.current(), "keydown", this::relayListedKey, false);
    DomEvents.listen(HTMLDocument.current(), "mousedown", ActionRecognizer::keepFocus, false);
    DomEvents.listen(Window.current(), "submit", this::holdNativeSubmit, false);
  }

  private void relayListedKey(Event event) {
    ActionQueue to = queue;
    KeyboardEvent key = (KeyboardEvent) event;
    HTMLElement owner = composing ? null : ListedKeys.ownerOf(key);
    if (to == null || owner == null) {
      return;
    }
    event.preventDefault();
    // A held key repeats no faster than it is answered, or it would run on after its release.
    if (!(key.isRepeat() && to.keys.hasKeyOf(owner))) {
      to.flush();
      UserAction action = new UserAction(to, owner, event).withEachType("keydown", owner);
      action.isKey = true;
      action.keyOwner = owner;
      if (action.isWanted()) {
        StatusAttributes.clearError(owner);
        to.add(action);
      }
    }
  }

  /** The field's blur would close its list before the click on an option. */
  private static void keepFocus(Event event) {
    HTMLElement owner = ListedKeys.ownerOfListBox(event);
    if (owner != null && Nodes.isWithin(Nodes.focused(), owner)) {
      event.preventDefault();
    }
  }

  private void holdNativeSubmit(Event event) {
    if (queue != null) {
      FormSubmits.holdForKeys(queue, event);
    }
  }

  private void noteReset(Event event) {
    Node form = DomEvents.origin(event);
    // Afterwards, since a listener may prevent it, and a late reply's reset spares newer files.
    Window.setTimeout(
        () -> {
          if (queue != null && !DomEvents.isPrevented(event) && !hasChosenFile(form)) {
            ActionUpload.cancelAll(queue, form);
          }
        },
        0);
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
      if (queue != null && !composing && !key.isRepeat() && ListedKeys.typesNothing(key)) {
        queue.flush();
      }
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
        && !relayedKind.equals("drop")
        && !(relayedKind.equals("keydown") && ListedKeys.isOwner(element))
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
    if (kind.equals("input")) {
      debounce(to, element, event);
      return;
    }
    UserAction action = actionFor(to, element, event);
    action.isActivation = kind.equals(UserAction.DO);
    HTMLElement listOwner =
        DomEvents.isType(event, "click") ? ListedKeys.ownerOfListBox(event) : null;
    if (listOwner != null) {
      action.isKey = true;
      action.keyOwner = listOwner;
    }
    boolean commits = action.isActivation || kind.equals("change");
    if (commits || action.keyOwner != null || DomEvents.isKey(event, "Enter")) {
      to.flush();
    }
    if ((commits || !to.isFull()) && action.with(kind, element, elementType).isWanted()) {
      if (commits) {
        StatusAttributes.clearError(element);
      }
      if (kind.equals("paste")) {
        DragAndDrop.addFiles(to, action, event);
      }
      if (!to.isPrompt()) {
        action.heldLink = LinkClicks.holdBack(event);
      }
      to.add(action);
    }
  }

  /** An input goes to its marked element, and then to the marked form of its field. */
  private static void debounce(ActionQueue to, HTMLElement element, Event event) {
    // An element with several types is bridged once for each.
    if (to.inputs.holds(event)) {
      return;
    }
    List<UserAction> actions = new ArrayList<>();
    addInput(actions, to, element, event);
    Node form = Controls.formOf(Controls.behind(event));
    if (form != null && form != element && DomBridge.isBridged(form, "input")) {
      addInput(actions, to, (HTMLElement) form, event);
    }
    if (!actions.isEmpty()) {
      to.inputs.hold(event, actions);
    }
  }

  private static void addInput(
      List<UserAction> actions, ActionQueue to, HTMLElement element, Event event) {
    UserAction action = actionFor(to, element, event).withEachType("input", element);
    if (action.isWanted()) {
      StatusAttributes.clearError(element);
      actions.add(action);
    }
  }

  private static UserAction actionFor(ActionQueue to, HTMLElement element, Event event) {
    UserAction action = new UserAction(to, element, event);
    if (ListedKeys.isOwner(element) && DomEvents.isType(event, "input change blur focusout")) {
      action.keyOwner = element;
    }
    return action;
  }

  @JSBody(
      params = "form",
      script =
          "return Array.from(form.getRootNode().querySelectorAll('input[type=file]'))"
              + ".some(function(each) { return each.form == form && each.files.length > 0; });")
  private static native boolean hasChosenFile(Node form);
}
