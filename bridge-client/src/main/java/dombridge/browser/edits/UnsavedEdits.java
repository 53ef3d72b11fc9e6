package dombridge.browser.edits;

import static dombridge.browser.dom.Nodes.safe;

import dombridge.browser.dom.Controls;
import dombridge.browser.dom.DomEvents;
import dombridge.browser.dom.JsValues;
import dombridge.browser.dom.NodeMap;
import dombridge.browser.dom.Nodes;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSObject;
import org.teavm.jso.browser.Window;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.dom.events.Event;
import org.teavm.jso.dom.html.HTMLDocument;
import org.teavm.jso.dom.xml.Node;

/**
 * Knows which edits no successful submit has taken. A control's markup cannot tell: a view may draw
 * what was only typed, and need not draw what was saved.
 */
public final class UnsavedEdits {
  private static final String ATTRIBUTE = "data-dombridge-unsaved";
  private static final String MARKED = "[" + ATTRIBUTE + "]";
  private static final String AROUND_FORMS = MARKED + ":not(form)";

  /** The controls of any form, since a form may get the attribute after an edit. */
  private static final NodeMap<JSObject> EDITED = NodeMap.create();

  /** What each control showed before its edits, so that one which is put back is no edit. */
  private static final NodeMap<JSObject> BEFORE = NodeMap.weak();

  /** The latest submit. If nobody has cancelled it, the browser itself is sending the form. */
  private static @Nullable Event submit;

  /** A form whose submit has succeeded in this task, which a navigate may have waited for. */
  private static @Nullable Node justSubmitted;

  /** The marked element around a form whose listener is leading elsewhere, as a wizard's last. */
  private static @Nullable Node finished;

  private UnsavedEdits() {}

  public static void install() {
    DomEvents.listenInWindow("beforeinput input change submit", UnsavedEdits::observe);
    // Not captured, so that the page's own handlers can cancel it first.
    DomEvents.listen(Window.current(), "reset", UnsavedEdits::reset, false);
  }

  /** Returns the text of an element that holds something unsaved, or null if none does. */
  public static @Nullable String question() {
    noteNativeSubmit();
    JSArray<Node> controls = EDITED.keyArray();
    for (int i = 0; i < controls.getLength(); i++) {
      Node form = Controls.formOf(controls.get(i));
      if (form != null && isInForce(form) && isChanged(controls.get(i))) {
        return Nodes.attribute(form, ATTRIBUTE);
      }
    }
    JSArray<Node> others = Nodes.findAll(HTMLDocument.current(), AROUND_FORMS);
    for (int i = 0; i < others.getLength(); i++) {
      if (others.get(i) != finished && isInForce(others.get(i))) {
        return Nodes.attribute(others.get(i), ATTRIBUTE);
      }
    }
    return null;
  }

  /** Notes an event that has succeeded. A submit has taken what was entered before it. */
  public static void succeeded(PendingEvent event) {
    if (event.isActivation && Nodes.matches(event.element, "form")) {
      take(event.element, event);
      justSubmitted = event.element;
      Window.setTimeout(() -> justSubmitted = null, 0);
    }
  }

  /** Takes the submits that await their answer for successful, as their listener navigates. */
  public static void takeSentSubmits() {
    for (PendingEvent each : PendingEvents.ALL) {
      if (each.sent) {
        succeeded(each);
      }
    }
    finished = justSubmitted == null ? null : Nodes.closest(justSubmitted, AROUND_FORMS);
  }

  private static void observe(Event event) {
    finished = null;
    noteNativeSubmit();
    Node control = Controls.behind(event);
    if (DomEvents.isType(event, "submit")) {
      submit = event;
    } else if (DomEvents.isType(event, "beforeinput")) {
      if (!EDITED.has(control)) {
        BEFORE.set(control, Controls.shown(control));
      }
    } else if (DomEvents.isType(event, "input") || !Controls.isNative(control)) {
      edited(control, JsValues.text(event, "isTrusted").equals("true"));
    }
  }

  private static void edited(Node control, boolean isByUser) {
    if (EDITED.has(control) || Controls.formOf(control) == null) {
      return;
    }
    JSArray<Node> earlier = EDITED.keyArray();
    for (int i = 0; i < earlier.getLength(); i++) {
      if (!safe(earlier.get(i)).isConnected()) {
        EDITED.delete(earlier.get(i));
      }
    }
    EDITED.add(control);
    JSObject before = BEFORE.get(control);
    if (before == null) {
      BEFORE.set(control, Controls.defaults(control));
    } else if (isByUser && Controls.isSame(before, Controls.shown(control))) {
      // The user has changed it, so a reset or a redraw must have come since that was noted.
      BEFORE.delete(control);
    }
  }

  private static void noteNativeSubmit() {
    if (submit != null && !DomEvents.isPrevented(submit)) {
      take(DomEvents.origin(submit), null);
    }
    submit = null;
  }

  private static void take(Node form, @Nullable PendingEvent sent) {
    JSArray<Node> controls = EDITED.keyArray();
    for (int i = 0; i < controls.getLength(); i++) {
      Node control = controls.get(i);
      if (Controls.formOf(control) != form) {
        continue;
      }
      if (sent != null && sent.isOlderThanEditOf(control)) {
        BEFORE.delete(control);
      } else {
        EDITED.delete(control);
        BEFORE.set(control, Controls.shown(control));
      }
    }
  }

  private static void reset(Event event) {
    JSArray<Node> controls = EDITED.keyArray();
    for (int i = 0; i < controls.getLength() && !DomEvents.isPrevented(event); i++) {
      Node control = controls.get(i);
      // A late reset spares a control that was edited since, by taking it out of its form.
      if (Controls.formOf(control) == DomEvents.origin(event)
          && !Nodes.matches(control, "[form=' ']")) {
        EDITED.delete(control);
        BEFORE.delete(control);
      }
    }
  }

  private static boolean isChanged(Node control) {
    JSObject before = BEFORE.get(control);
    return safe(control).isConnected()
        && (before == null
            || !Controls.isNative(control)
            || !Controls.isSame(before, Controls.shown(control)));
  }

  private static boolean isInForce(Node element) {
    return Nodes.matches(element, MARKED) && Nodes.closest(element, "dialog:not([open])") == null;
  }
}
