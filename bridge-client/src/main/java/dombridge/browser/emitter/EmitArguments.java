package dombridge.browser.emitter;

import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;

/**
 * Java's name for a firing's native array of arguments. It has no instances of its own: TeaVM would
 * wrap a JSObject wherever it is held as a type parameter, but passes this type as it is.
 */
public final class EmitArguments {
  private EmitArguments() {}

  @JSBody(script = "return [];")
  public static native EmitArguments none();

  @JSBody(
      params = {"first", "second", "third"},
      script = "return [first, second, third];")
  public static native EmitArguments of(JSObject first, String second, JSObject third);
}
