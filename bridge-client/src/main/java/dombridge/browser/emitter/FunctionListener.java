package dombridge.browser.emitter;

import dombridge.events.internal.EmitterListener;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;

/** A JavaScript function as a listener. */
final class FunctionListener extends EmitterListener<EmitArguments> {
  final JSObject function;
  // The shell's (name, args) => void, which calls the function and catches what it throws.
  private final JSObject caller;

  FunctionListener(String pattern, boolean once, JSObject function, JSObject caller) {
    super(pattern, once);
    this.function = function;
    this.caller = caller;
  }

  @Override
  protected void hear(String name, EmitArguments arguments) {
    call(caller, name, arguments);
  }

  @JSBody(
      params = {"caller", "name", "args"},
      script = "caller(name, args);")
  private static native void call(JSObject caller, String name, EmitArguments args);
}
