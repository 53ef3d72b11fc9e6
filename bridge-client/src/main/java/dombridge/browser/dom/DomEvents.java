package dombridge.browser.dom;

import dombridge.events.internal.Tokenizer;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.browser.Window;
import org.teavm.jso.dom.events.Event;
import org.teavm.jso.dom.events.EventListener;
import org.teavm.jso.dom.events.KeyboardEvent;
import org.teavm.jso.dom.xml.Node;

/** Questions about DOM events. */
public final class DomEvents {
  private DomEvents() {}

  /** Returns where an event began, as far as the listener's shadow root may know. */
  @JSBody(params = "event", script = "return event.composedPath()[0] || event.target;")
  public static native Node origin(Event event);

  /** Tells whether the event's type is one of these, which are separated by spaces. */
  @JSBody(
      params = {"event", "types"},
      script = "return types.split(' ').includes(event.type);")
  public static native boolean isType(Event event, String types);

  /** Captures events of these space-separated types, before any element's own listener. */
  public static void listenInWindow(String types, EventListener<Event> listener) {
    for (String type : Tokenizer.split(types)) {
      listen(Window.current(), type, listener, true);
    }
  }

  /** Tells whether this is a keyboard event for that key. */
  public static boolean isKey(Event event, String key) {
    return key.equals(((KeyboardEvent) event).getKey());
  }

  @JSBody(params = "event", script = "return event.defaultPrevented;")
  public static native boolean isPrevented(Event event);

  /** Adds a listener. The DOM ignores one that is there already. */
  public static void listen(
      JSObject target, String type, EventListener<Event> listener, boolean capture) {
    Nodes.safe(target).addEventListener(type, listener, capture);
  }
}
