package dombridge.browser.emitter;

import dombridge.events.core.Dispatcher;
import org.teavm.jso.JSBody;

/** What stands behind one of the shell's emitters. */
public final class Emitter extends Dispatcher<Arguments> {
  @Override
  protected void warn(String message) {
    warnInConsole(message);
  }

  @JSBody(params = "message", script = "console.warn(message);")
  private static native void warnInConsole(String message);
}
