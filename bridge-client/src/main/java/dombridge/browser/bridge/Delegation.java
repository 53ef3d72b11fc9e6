package dombridge.browser.bridge;

import dombridge.browser.dom.DomEvents;
import dombridge.browser.dom.NodeMap;
import dombridge.browser.dom.Nodes;
import dombridge.events.internal.Tokenizer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.dom.events.Event;
import org.teavm.jso.dom.events.EventListener;

/**
 * Finds the marked element behind a DOM event, at a cost that depends only on its depth.
 *
 * <p>Events are captured at the document, so a container need not exist yet, and are then delivered
 * where a listener on the container would hear them. However many bridges capture an event, it is
 * delivered once.
 */
final class Delegation {
  private final List<Bridge> bridges = new ArrayList<>();
  // change and submit never leave a shadow root, so these two are used to find the root first.
  private final List<String> eventTypes = Tokenizer.split("focusin click");
  private final NodeMap<JSObject> undelivered = NodeMap.weak();
  private final NodeMap<JSObject> disabled = NodeMap.weak();
  private final EventListener<Event> onCapture = this::capture;
  private final EventListener<Event> onArrival = this::deliver;

  void add(Bridge bridge) {
    for (Bridge each : bridges) {
      if (each.repeats(bridge)) {
        return;
      }
    }
    bridges.add(bridge);
    for (String type : bridge.eventTypes) {
      if (!eventTypes.contains(type)) {
        eventTypes.add(type);
      }
    }
    watch(bridge.root);
  }

  /** Removes the bridges made with the same arguments, or all for null. */
  void remove(@Nullable Bridge bridge) {
    for (Bridge each : new ArrayList<>(bridges)) {
      if (bridge == null || each.isNamedBy(bridge)) {
        bridges.remove(each);
      }
    }
  }

  boolean hasEverTaken(String eventType) {
    return eventTypes.contains(eventType);
  }

  private void capture(Event event) {
    JSObject origin = DomEvents.origin(event);
    for (JSObject node = origin; node != null; node = Nodes.parent(node)) {
      if (Nodes.isShadowRoot(node)) {
        watch(node);
      }
    }
    JSObject element = nearest(origin, event.getType());
    if (element != null && (element == origin || !isForOriginAlone(event))) {
      undelivered.set(event, element);
      // Noted now, because a button's own listener may disable it against a second click.
      disabled.set(event, Activation.isDisabled(origin, element) ? element : null);
      DomEvents.listen(
          lastStop(event, container(element, event.getType())), event.getType(), onArrival, false);
    }
  }

  private void deliver(Event event) {
    JSObject element = undelivered.get(event);
    undelivered.delete(event);
    if (element != null) {
      DomBridge.fire(event, element, disabled.get(event) == null);
    }
  }

  /** Returns the node, or its nearest ancestor, that is marked and bridged for this event type. */
  @Nullable JSObject nearest(@Nullable JSObject node, String eventType) {
    if (node == null || Marks.isIgnored(node)) {
      return null;
    }
    while (node != null && !(Marks.isMarked(node) && container(node, eventType) != null)) {
      node = Nodes.parent(node);
    }
    return node;
  }

  // Of nested containers the innermost, which is the first that a bubbling event reaches.
  private @Nullable JSObject container(JSObject element, String eventType) {
    JSObject innermost = null;
    for (Bridge bridge : bridges) {
      JSObject container = bridge.containerFor(element, eventType);
      if (container != null && (innermost == null || Nodes.isWithin(container, innermost))) {
        innermost = container;
      }
    }
    return innermost;
  }

  private void watch(JSObject root) {
    for (String type : eventTypes) {
      DomEvents.listen(root, type, onCapture, true);
    }
  }

  /** The browser fires these at each element whose border is crossed, children included. */
  private static boolean isForOriginAlone(Event event) {
    return DomEvents.isType(event, "mouseenter mouseleave pointerenter pointerleave");
  }

  /** Returns the container, or the nearest thing to it that the event will still reach. */
  @JSBody(
      params = {"event", "container"},
      script =
          "var path = event.composedPath();"
              + "return !event.bubbles ? path[0]"
              + " : path.includes(container) ? container : event.currentTarget;")
  private static native JSObject lastStop(Event event, @Nullable JSObject container);
}
