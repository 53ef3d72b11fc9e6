package dombridge.browser.emitter;

import dombridge.events.core.Listener;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSObject;

/** What emitter.js calls. */
public final class EmitterExports {
  private EmitterExports() {}

  public static Emitter emitterCreate() {
    return new Emitter();
  }

  public static void emitterAdd(
      Emitter emitter, String pattern, boolean once, JSObject function, JSObject caller) {
    emitter.add(new FunctionListener(pattern, once, function, caller));
  }

  /** Removes the latest registration of a function. */
  public static void emitterRemove(Emitter emitter, String pattern, JSObject function) {
    Listener<Arguments> latest = null;
    for (Listener<Arguments> each : emitter.listeners(pattern)) {
      if (((FunctionListener) each).function == function) {
        latest = each;
      }
    }
    if (latest != null) {
      emitter.remove(latest);
    }
  }

  public static void emitterRemoveAll(Emitter emitter, @Nullable String pattern) {
    emitter.removeAll(pattern);
  }

  public static int emitterCount(Emitter emitter, @Nullable String pattern) {
    return emitter.listeners(pattern).size();
  }

  public static void emitterEmit(Emitter emitter, String name, Arguments arguments) {
    emitter.emit(name, arguments);
  }

  public static void emitterPreserve(Emitter emitter, String name, int mode) {
    emitter.preserve(name, mode);
  }
}
