package dombridge.browser.edits;

import dombridge.browser.dom.Controls;
import dombridge.browser.dom.DomEvents;
import dombridge.browser.dom.NodeMap;
import dombridge.browser.dom.Nodes;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSObject;
import org.teavm.jso.core.JSString;
import org.teavm.jso.dom.events.Event;
import org.teavm.jso.dom.html.HTMLElement;
import org.teavm.jso.dom.xml.Node;

/** An event that is not yet answered, and the controls that the user has edited since. */
public class PendingEvent {
  private static int lastSequence;

  /** Grows with each event, so that an answer that comes out of order can be told. */
  public final int sequence = ++lastSequence;

  /** The marked element; for a submit, the form. */
  public final HTMLElement element;

  /** The control whose edit the event reports, if it reports one. */
  public final @Nullable Node control;

  /** Whether it is a {@code do} or a submit. */
  public boolean isActivation;

  /** Whether it is a key of data-dombridge-keydown, or a click in that field's list box. */
  public boolean isKey;

  boolean sent;

  /** For each control edited since: the text that it held then, while that still begins it. */
  final NodeMap<JSString> edits = NodeMap.create();

  public PendingEvent(HTMLElement element, @Nullable Event event) {
    this.element = element;
    Node origin = event == null ? null : Controls.behind(event);
    boolean reportsEdit =
        event != null
            && (DomEvents.isType(event, "input change") || Nodes.matches(origin, Controls.CHOICE));
    control = reportsEdit ? origin : null;
  }

  public final boolean isSent() {
    return sent;
  }

  /** Tells whether the user has edited this control, or any in this form, since the event. */
  public final boolean isOlderThanEditOf(JSObject edited) {
    return edits.has(UserEdits.keyOf(edited));
  }

  /** Replaces the start of a control's text in the data, which has not been sent yet. */
  protected void replaceText(Node edited, String start, String replacement) {}

  final void markEdited(JSObject edited) {
    if (!isOlderThanEditOf(edited)) {
      setOldText(edited, "");
    }
  }

  final String oldText(JSObject edited) {
    JSString text = edits.get(UserEdits.keyOf(edited));
    return text == null ? "" : text.stringValue();
  }

  final void setOldText(JSObject edited, String text) {
    edits.set(UserEdits.keyOf(edited), JSString.valueOf(text));
  }
}
