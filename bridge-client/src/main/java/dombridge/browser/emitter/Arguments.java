package dombridge.browser.emitter;

import org.teavm.jso.JSObject;

/** A firing's arguments as one native array. TeaVM would wrap a JavaScript value held as Object. */
public final class Arguments {
  public final JSObject array;

  public Arguments(JSObject array) {
    this.array = array;
  }
}
