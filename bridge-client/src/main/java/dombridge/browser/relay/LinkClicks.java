package dombridge.browser.relay;

import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSClass;
import org.teavm.jso.JSModule;
import org.teavm.jso.JSObject;
import org.teavm.jso.JSTopLevel;
import org.teavm.jso.dom.events.Event;

/** The functions of links.js. */
@JSClass
@JSModule("./links.js")
@JSTopLevel
final class LinkClicks implements JSObject {
  private LinkClicks() {}

  static native boolean opensElsewhere(Event event);

  static native void preventIfAsked(JSObject element, Event event);

  static native @Nullable JSObject holdBack(Event event);

  static native void follow(JSObject link);
}
