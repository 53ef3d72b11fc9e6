package dombridge.browser.edits;

import static dombridge.browser.dom.Nodes.safe;

import dombridge.browser.dom.Controls;
import dombridge.browser.dom.DomEvents;
import dombridge.browser.dom.NodeMap;
import dombridge.browser.dom.Nodes;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.core.JSString;
import org.teavm.jso.dom.events.Event;
import org.teavm.jso.dom.events.EventListener;
import org.teavm.jso.dom.events.KeyboardEvent;
import org.teavm.jso.dom.xml.Node;

/** Watches the page for edits, and notes each on the events that are still unanswered. */
public final class UserEdits {
  private static final NodeMap<JSObject> TOUCHED = NodeMap.weak();
  private static final EventListener<Event> LISTENER = UserEdits::observe;

  /** Set while an update adds or removes nodes, which makes browsers fire events of their own. */
  public static boolean updating;

  // The field's text before the edit that is under way, and where in it the edit begins.
  private static String textBefore = "";
  private static int editStart;

  /** The field that was edited and has not yet fired change. */
  private static @Nullable Node uncommitted;

  private static boolean owesChange;

  private static boolean composing;
  private static @Nullable Runnable onComposed;

  /** Set while an earlier edit is reported, which is no new edit. */
  private static boolean reporting;

  private UserEdits() {}

  public static void install() {
    DomEvents.listenInWindow("beforeinput input change click focusout compositionend", LISTENER);
  }

  /** Tells whether the user has edited the control. */
  public static boolean isTouched(JSObject control) {
    return TOUCHED.has(control);
  }

  public static void untouch(JSObject control) {
    TOUCHED.delete(control);
  }

  /** Returns what a control shows if the user may have entered that, and otherwise null. */
  public static @Nullable JSObject entered(JSObject control) {
    return isTouched(control) || !Controls.isDefault(control) ? Controls.shown(control) : null;
  }

  /** Shows what the user entered earlier, and tells whether the markup says something else. */
  public static boolean enter(JSObject control, JSObject state) {
    TOUCHED.add(control);
    // Setting the same text would move the caret.
    if (!Controls.isSame(state, Controls.shown(control))) {
      Controls.show(control, state);
    }
    return !Controls.isDefault(control) && !Nodes.matches(control, "[type=radio]:not(:checked)");
  }

  /** Fires input and change for an earlier edit, but no change that is on its way already. */
  public static void report(JSObject control) {
    boolean isPending = false;
    for (PendingEvent each : PendingEvents.ALL) {
      isPending |= each.control == control && Nodes.matches(control, "select," + Controls.CHOICE);
    }
    reporting = true;
    fire(control, "input");
    if (!isPending) {
      fire(control, "change");
    }
    reporting = false;
  }

  /** Tells whether the browser fired this only because of what an update did. */
  public static boolean isSideEffect(Event event) {
    return updating && DomEvents.isType(event, "change blur focusout focus focusin reset");
  }

  /** Notes that a field was put back into the page, which makes it forget to fire change. */
  public static void reinserted(@Nullable Node field) {
    owesChange |= field != null && field == uncommitted;
  }

  public static boolean isComposing(Node field) {
    return composing && field == uncommitted;
  }

  /** Changes a field's text now, or in place of any earlier change once the IME has finished. */
  static void afterComposition(Node field, Runnable change) {
    if (isComposing(field)) {
      onComposed = change;
    } else {
      change.run();
    }
  }

  /** The radio buttons of a group change together, and so count as one control. */
  static JSObject keyOf(JSObject control) {
    return Nodes.matches(control, "[type=radio][name]")
        ? JSString.valueOf(Nodes.attribute(control, "name"))
        : control;
  }

  private static void observe(Event event) {
    Node control = Controls.behind(event);
    // A box changes before its click, so its input event is no newer than the click's do.
    boolean isChoice = Nodes.matches(control, "input:is(" + Controls.CHOICE + ")");
    if (reporting || isSideEffect(event)) {
      return;
    }
    if (DomEvents.isType(event, "beforeinput")) {
      textBefore = Controls.text(control);
      editStart = selectionStart(control);
    } else if (DomEvents.isType(event, "click")) {
      Node summary = Nodes.closest(control, "summary");
      Node toggled = isChoice ? control : summary == null ? null : summary.getParentNode();
      if (toggled != null) {
        edited(toggled, event);
      }
    } else if (DomEvents.isType(event, "input")) {
      if (!isChoice) {
        edited(control, event);
        uncommitted = control;
        composing = ((KeyboardEvent) event).isComposing();
        // change does not leave a shadow root.
        DomEvents.listen(safe(control).getRootNode(), "change", LISTENER, true);
      }
    } else if (DomEvents.isType(event, "change")) {
      if (Controls.isCustom(control)) {
        edited(control, event);
      }
      uncommitted = null;
      owesChange = false;
    } else if (DomEvents.isType(event, "compositionend")) {
      Runnable change = onComposed;
      composing = false;
      onComposed = null;
      if (change != null) {
        change.run();
      }
    } else if (owesChange && control == uncommitted) {
      fire(control, "change");
    }
  }

  private static void edited(Node control, Event event) {
    TOUCHED.add(control);
    Node form = Controls.formOf(control);
    // The line break of the Enter that sent a text area's message belongs to that message.
    String before = isLineBreak(event) ? Controls.text(control) : textBefore;
    for (PendingEvent pending : PendingEvents.ALL) {
      boolean isFirst = !pending.isOlderThanEditOf(control);
      String old = isFirst ? textBefore : pending.oldText(control);
      boolean survives = editStart >= old.length() && Controls.text(control).startsWith(old);
      pending.setOldText(control, !survives ? "" : isFirst ? before : old);
      if (form != null) {
        pending.markEdited(form);
      }
    }
    textBefore = "";
  }

  // Email and number fields do not tell.
  @JSBody(
      params = "field",
      script = "return field.selectionStart == null ? 1e9 : field.selectionStart;")
  private static native int selectionStart(Node field);

  @JSBody(params = "event", script = "return event.inputType == 'insertLineBreak';")
  private static native boolean isLineBreak(Event event);

  @JSBody(
      params = {"field", "type"},
      script = "field.dispatchEvent(new Event(type, {bubbles: true}));")
  private static native void fire(JSObject field, String type);
}
