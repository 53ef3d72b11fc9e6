package dombridge.browser.bridge;

import dombridge.browser.emitter.Emitter;
import dombridge.events.Filter;
import dombridge.wire.Names;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSExport;
import org.teavm.jso.JSObject;

/** What dom-bridge.js calls. */
public final class BridgeExports {
  private BridgeExports() {}

  /** Starts the bridge, and returns the dispatcher for EventHub. */
  @JSExport
  public static Emitter start() {
    DomBridge.start();
    return DomBridge.HUB;
  }

  @JSExport
  public static String defaultEvents() {
    return DomBridge.DEFAULT_EVENTS;
  }

  @JSExport
  public static void ready() {
    DomBridge.becomeReady();
  }

  @JSExport
  public static Bridge describe(
      JSObject root, @Nullable String selector, String targets, String events, String written) {
    return new Bridge(root, selector, targets, events, written);
  }

  @JSExport
  public static void add(Bridge bridge) {
    DomBridge.add(bridge);
  }

  @JSExport
  public static void remove(Bridge bridge) {
    DomBridge.DELEGATION.remove(bridge);
  }

  @JSExport
  public static void stop() {
    DomBridge.stop();
  }

  @JSExport
  public static void resume(PageFilter unfiltered) {
    DomBridge.resume();
    DomBridge.addFilter(unfiltered);
  }

  /** Registers a type, named with or without its prefix. */
  @JSExport
  public static void register(String name) {
    int start = name.startsWith(Names.DOM_PREFIX) ? Names.DOM_PREFIX.length() : 0;
    DomBridge.registerKind(name.substring(start, name.length()));
  }

  @JSExport
  public static PageFilter addFilter(
      Emitter emitter, String elementTypes, String eventTypes, @Nullable String inSelector) {
    Filter filter = Filter.any().elementTypes(elementTypes).eventTypes(eventTypes);
    PageFilter added = new PageFilter(emitter, filter, inSelector);
    DomBridge.addFilter(added);
    return added;
  }

  @JSExport
  public static void removeFilter(PageFilter filter) {
    DomBridge.removeFilter(filter);
  }
}
