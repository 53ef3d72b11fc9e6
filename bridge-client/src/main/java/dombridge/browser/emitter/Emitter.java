package dombridge.browser.emitter;

import dombridge.events.internal.EmitterDispatcher;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.core.JSMap;
import org.teavm.jso.core.JSString;

/** The dispatcher inside one of the shell's emitters. */
public final class Emitter extends EmitterDispatcher<EmitArguments> {
  private static final int MAX_NAMES = 1000;
  private static final JSObject NAMES = new JSMap<>();

  /** An event's name, in a class that TeaVM passes through JavaScript as it is. */
  private static final class CachedName {
    final String text;

    CachedName(String text) {
      this.text = text;
    }
  }

  /**
   * Emits under a JavaScript string. Converting and hashing it anew would double an emit's cost.
   */
  void emit(JSString name, EmitArguments arguments) {
    CachedName cached = find(NAMES, name);
    if (cached == null) {
      cached = new CachedName(name.stringValue());
      remember(NAMES, name, cached, MAX_NAMES);
    }
    emit(cached.text, arguments);
  }

  @JSBody(
      params = {"names", "name"},
      script = "return names.get(name) || null;")
  private static native @Nullable CachedName find(JSObject names, JSString name);

  @JSBody(
      params = {"names", "name", "cached", "max"},
      script = "if (names.size > max) names.clear(); names.set(name, cached);")
  private static native void remember(JSObject names, JSString name, CachedName cached, int max);

  @Override
  protected void warn(String message) {
    warnInConsole(message);
  }

  @JSBody(params = "message", script = "console.warn(message);")
  private static native void warnInConsole(String message);
}
