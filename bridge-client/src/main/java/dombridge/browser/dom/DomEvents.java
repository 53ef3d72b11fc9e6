package dombridge.browser.dom;

import org.teavm.jso.JSClass;
import org.teavm.jso.JSModule;
import org.teavm.jso.JSObject;
import org.teavm.jso.JSTopLevel;
import org.teavm.jso.dom.events.Event;
import org.teavm.jso.dom.events.EventListener;
import org.teavm.jso.dom.xml.Node;

/** The functions of dom-events.js. */
@JSClass
@JSModule("./dom-events.js")
@JSTopLevel
public final class DomEvents implements JSObject {
  private DomEvents() {}

  public static native Node origin(Event event);

  public static native boolean isType(Event event, String types);

  public static native boolean isKey(Event event, String key);

  public static native boolean isPrevented(Event event);

  public static native void listen(
      JSObject target, String type, EventListener<Event> listener, boolean capture);

  public static native void listenInWindow(String types, EventListener<Event> listener);
}
