package dombridge.browser.topics;

import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSObject;

/** A JavaScript function, with the object that is its {@code this} if it came from a peer. */
final class JsSubscriber {
  final JSObject function;
  final @Nullable JSObject owner;

  JsSubscriber(JSObject function, @Nullable JSObject owner) {
    this.function = function;
    this.owner = owner;
  }
}
