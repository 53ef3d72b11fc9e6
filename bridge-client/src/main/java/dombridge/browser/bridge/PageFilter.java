package dombridge.browser.bridge;

import static dombridge.browser.dom.Nodes.safe;

import dombridge.browser.dom.Nodes;
import dombridge.browser.emitter.EmitArguments;
import dombridge.browser.emitter.Emitter;
import dombridge.events.Filter;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.dom.events.Event;

/** One call of {@code filter}: passes the bridged events that fit to its emitter. */
public final class PageFilter {
  final Emitter emitter;
  private final Filter filter;
  private final @Nullable String inSelector;

  PageFilter(Emitter emitter, Filter filter, @Nullable String inSelector) {
    this.emitter = emitter;
    this.filter = filter;
    this.inSelector = inSelector;
  }

  void offer(
      String kind,
      @Nullable JSObject element,
      String elementType,
      @Nullable Event event,
      EmitArguments arguments) {
    // dom-ready has no element, so only the event types can keep it out.
    boolean passes =
        kind.equals(DomBridge.READY)
            ? filter.elementTypes().matches(elementType, kind, null)
            : filter.matches(elementType, kind, event == null ? null : event.getType())
                && (inSelector == null
                    || Nodes.closest(element, inSelector) != null
                    || (element != null
                        && !safe(element).isConnected()
                        && wasIn(inSelector, element, event)));
    if (passes) {
      emitter.emit(kind, arguments);
    }
  }

  /** The event's path still has the ancestors of an element that a listener has removed. */
  @JSBody(
      params = {"selector", "element", "event"},
      script =
          "var path = event ? event.composedPath() : [];"
              + "return path.slice(path.indexOf(element)).some(function(node) {"
              + " return node instanceof Element && Element.prototype.matches.call(node, selector); });")
  private static native boolean wasIn(String selector, JSObject element, @Nullable Event event);
}
