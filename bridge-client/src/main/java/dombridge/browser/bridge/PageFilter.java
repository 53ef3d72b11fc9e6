package dombridge.browser.bridge;

import dombridge.browser.emitter.Arguments;
import dombridge.browser.emitter.Emitter;
import dombridge.events.Filter;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSObject;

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
      @Nullable String domType,
      Arguments arguments) {
    // dom-ready has no element, so only the event types can keep it out.
    boolean passes =
        kind.equals(DomBridge.READY)
            ? filter.elementTypes().matches(elementType, kind, null)
            : filter.matches(elementType, kind, domType)
                && (inSelector == null || Dom.closest(element, inSelector) != null);
    if (passes) {
      emitter.emit(kind, arguments);
    }
  }
}
