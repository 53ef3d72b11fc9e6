package dombridge.browser.bridge;

import dombridge.browser.emitter.Emitter;
import dombridge.events.Filter;
import dombridge.wire.Names;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSObject;

/** What dom-bridge.js calls. */
public final class BridgeExports {
  private BridgeExports() {}

  /** Starts the bridge, and returns what stands behind EventHub. */
  public static Emitter bridgeStart() {
    DomBridge.start();
    return DomBridge.HUB;
  }

  public static String bridgeDefaultEvents() {
    return DomBridge.DEFAULT_EVENTS;
  }

  public static void bridgeReady() {
    DomBridge.becomeReady();
  }

  public static Bridge bridgeDescribe(
      JSObject root, @Nullable String selector, String targets, String events, String written) {
    return new Bridge(root, selector, targets, events, written);
  }

  public static void bridgeAdd(Bridge bridge) {
    DomBridge.add(bridge);
  }

  public static void bridgeRemove(Bridge bridge) {
    DomBridge.DELEGATION.remove(bridge);
  }

  public static void bridgeStop() {
    DomBridge.stop();
  }

  public static void bridgeResume(PageFilter unfiltered) {
    DomBridge.resume();
    DomBridge.addFilter(unfiltered);
  }

  /** Registers a type, named with or without its prefix. */
  public static void bridgeRegister(String name) {
    int start = name.startsWith(Names.DOM_PREFIX) ? Names.DOM_PREFIX.length() : 0;
    DomBridge.registerKind(name.substring(start, name.length()));
  }

  public static PageFilter filterAdd(
      Emitter emitter, String elementTypes, String eventTypes, @Nullable String inSelector) {
    Filter filter = Filter.any().elementTypes(elementTypes).eventTypes(eventTypes);
    PageFilter added = new PageFilter(emitter, filter, inSelector);
    DomBridge.addFilter(added);
    return added;
  }

  public static void filterRemove(PageFilter filter) {
    DomBridge.removeFilter(filter);
  }
}
