package dombridge.browser.emitter;

import dombridge.events.internal.EmitterListener;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSExport;
import org.teavm.jso.JSObject;
import org.teavm.jso.core.JSString;

/** What emitter.js calls. */
public final class EmitterExports {
  private EmitterExports() {}

  @JSExport
  public static Emitter create() {
    return new Emitter();
  }

  @JSExport
  public static void add(
      Emitter emitter, String pattern, boolean once, JSObject function, JSObject caller) {
    emitter.add(new FunctionListener(pattern, once, function, caller));
  }

  /** Removes the latest registration of a function. */
  @JSExport
  public static void remove(Emitter emitter, String pattern, JSObject function) {
    EmitterListener<EmitArguments> latest = null;
    for (EmitterListener<EmitArguments> each : emitter.listeners(pattern)) {
      if (((FunctionListener) each).function == function) {
        latest = each;
      }
    }
    if (latest != null) {
      emitter.remove(latest);
    }
  }

  @JSExport
  public static void removeAll(Emitter emitter, @Nullable String pattern) {
    emitter.removeAll(pattern);
  }

  @JSExport
  public static int count(Emitter emitter, @Nullable String pattern) {
    return emitter.listeners(pattern).size();
  }

  @JSExport
  public static void emit(Emitter emitter, JSString name, EmitArguments arguments) {
    emitter.emit(name, arguments);
  }

  @JSExport
  public static void preserve(Emitter emitter, String name, int mode) {
    emitter.preserve(name, mode);
  }
}
