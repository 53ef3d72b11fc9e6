package dombridge.browser.input;

import dombridge.browser.dom.Nodes;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSObject;
import org.teavm.jso.browser.Window;
import org.teavm.jso.dom.events.Event;

/** Asks an element's question once for an event, however many requests that makes. */
public final class Confirmation {
  private static @Nullable Event asked;
  private static boolean agreed;

  private Confirmation() {}

  public static boolean hasQuestion(JSObject element) {
    return !questionOf(element).isEmpty();
  }

  /** Tells whether to go on, and cancels the event if not. */
  public static boolean allows(JSObject element, Event event) {
    if (event != asked) {
      asked = event;
      agreed = !hasQuestion(element) || Window.confirm(questionOf(element));
    }
    if (!agreed) {
      event.preventDefault();
    }
    return agreed;
  }

  private static String questionOf(JSObject element) {
    return Nodes.attribute(element, "data-dombridge-confirm");
  }
}
