package dombridge.browser.relay;

import dombridge.browser.dom.Nodes;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSObject;
import org.teavm.jso.browser.Window;
import org.teavm.jso.dom.events.Event;

/** Asks an element's question once for an event, however many requests the event makes. */
final class Confirmation {
  private @Nullable Event asked;
  private boolean agreed;

  static String questionOf(JSObject element) {
    return Nodes.attribute(element, "data-dombridge-confirm");
  }

  /** Tells whether to go on, and cancels the event if not. */
  boolean allows(JSObject element, Event event) {
    if (event != asked) {
      asked = event;
      String question = questionOf(element);
      agreed = question.isEmpty() || Window.confirm(question);
    }
    if (!agreed) {
      event.preventDefault();
    }
    return agreed;
  }
}
