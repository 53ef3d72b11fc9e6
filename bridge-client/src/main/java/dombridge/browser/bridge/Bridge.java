package dombridge.browser.bridge;

import dombridge.browser.dom.Nodes;
import dombridge.events.internal.Tokenizer;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSObject;

/** One call of {@code bridgeFrom}. */
public final class Bridge {
  /** The container itself; or the document, if {@link #selector} chooses containers in it. */
  final JSObject root;

  final List<String> eventTypes;
  private final @Nullable String selector;
  private final String targets;
  // The defaults may change between bridgeFrom and removeBridge, so both forms identify a bridge.
  private final String asWritten;
  private final String asResolved;

  Bridge(JSObject root, @Nullable String selector, String targets, String events, String written) {
    this.root = root;
    this.selector = selector;
    this.targets = targets;
    this.eventTypes = Tokenizer.split(events);
    this.asWritten = written;
    this.asResolved = selector + "\n" + targets + "\n" + events;
  }

  boolean repeats(Bridge other) {
    return root == other.root
        && asWritten.equals(other.asWritten)
        && asResolved.equals(other.asResolved);
  }

  boolean isNamedBy(Bridge other) {
    return root == other.root
        && (asWritten.equals(other.asWritten) || asResolved.equals(other.asResolved));
  }

  /** Returns the container in which this bridge takes that event on that element, or null. */
  @Nullable JSObject containerFor(JSObject element, String eventType) {
    if (!eventTypes.contains(eventType) || !Nodes.matches(element, targets)) {
      return null;
    }
    if (selector != null) {
      return Nodes.closest(element, selector);
    }
    return Nodes.isWithin(element, root) ? root : null;
  }
}
