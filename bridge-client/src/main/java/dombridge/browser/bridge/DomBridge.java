package dombridge.browser.bridge;

import dombridge.browser.dom.DomEvents;
import dombridge.browser.dom.Nodes;
import dombridge.browser.emitter.EmitArguments;
import dombridge.browser.emitter.Emitter;
import dombridge.events.internal.EmitterDispatcher;
import dombridge.events.internal.EmitterListener;
import dombridge.events.internal.Tokenizer;
import dombridge.wire.Names;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.dom.events.Event;
import org.teavm.jso.dom.html.HTMLDocument;
import org.teavm.jso.dom.html.HTMLElement;
import org.teavm.jso.dom.xml.Node;

/**
 * The page's one bridge. It fires events on EventHub, and passes whatever is fired there under a
 * bridge type's name on to the filters and observers.
 */
public final class DomBridge {
  /** Hears every bridged event, after the page's own listeners. */
  public interface BridgeObserver {
    /** The kind is dom-event, do, start-hover, end-hover or a registered type. */
    void bridged(String kind, HTMLElement element, String elementType, @Nullable Event domEvent);
  }

  static final String READY = "dom-ready";
  static final String DEFAULT_EVENTS =
      "click mouseover mouseout mousedown mouseup keypress focus blur change";

  static final Emitter HUB = new Emitter();
  static final Delegation DELEGATION = new Delegation();
  private static final List<PageFilter> FILTERS = new ArrayList<>();
  private static final List<BridgeObserver> OBSERVERS = new ArrayList<>();
  private static final List<Runnable> AWAITING_READY = new ArrayList<>();
  private static final List<String> KINDS = new ArrayList<>();
  private static boolean ready;
  private static boolean stopped;
  private static boolean hasBridged;

  private DomBridge() {}

  /** Bridges the default DOM events for every marked element in these containers. */
  public static void bridgeAll(String containerSelector) {
    bridgeAll(containerSelector, DEFAULT_EVENTS);
  }

  /** Bridges these space-separated DOM events for every marked element in these containers. */
  public static void bridgeAll(String containerSelector, String eventTypes) {
    add(new Bridge(HTMLDocument.current(), containerSelector, "*", eventTypes, ""));
  }

  /** Tells whether the element is marked, and some bridge takes this DOM event on it. */
  public static boolean isBridged(JSObject element, String eventType) {
    return DELEGATION.nearest(element, eventType) == element;
  }

  /** Tells whether some bridge takes this DOM event, on whichever elements. */
  public static boolean isBridgedAnywhere(String eventType) {
    return DELEGATION.hasEverTaken(eventType);
  }

  /** Tells whether a kind is one of the bridge's own, or the page has registered it. */
  public static boolean isRegistered(String kind) {
    return KINDS.contains(kind);
  }

  public static void observe(BridgeObserver observer) {
    OBSERVERS.add(observer);
  }

  /** Runs the task once the document is ready, which may be now. */
  public static void whenReady(Runnable task) {
    if (ready) {
      task.run();
    } else {
      AWAITING_READY.add(task);
    }
  }

  static void start() {
    HUB.preserve(Names.DOM_READY, EmitterDispatcher.KEEP_LAST);
    for (String kind : Tokenizer.split("dom-event do start-hover end-hover " + READY)) {
      registerKind(kind);
    }
    DomEvents.listenInWindow("click", DomBridge::warnIfNeverBridged);
  }

  // Such a page has no connection, so only its console can say why nothing happens.
  private static void warnIfNeverBridged(Event click) {
    Node node = hasBridged || stopped ? null : DomEvents.origin(click);
    while (node != null && !Marks.isMarked(node)) {
      node = Nodes.parent(node);
    }
    if (node != null && !Marks.isIgnored(node)) {
      warn(
          "this click is not sent, since the script tag of bridge.js lacks data-bridge. Add that attribute, or call bridgeFrom.");
    }
  }

  @JSBody(params = "text", script = "console.warn('dombridge:', text);")
  private static native void warn(String text);

  static void becomeReady() {
    HUB.emit(Names.DOM_READY, EmitArguments.none());
    ready = true;
    for (Runnable task : AWAITING_READY) {
      task.run();
    }
  }

  static void add(Bridge bridge) {
    hasBridged = true;
    if (!stopped) {
      DELEGATION.add(bridge);
    }
  }

  static void addFilter(PageFilter filter) {
    if (!FILTERS.contains(filter)) {
      FILTERS.add(filter);
      filter.emitter.preserve(READY, EmitterDispatcher.KEEP_LAST);
      if (ready) {
        filter.offer(READY, null, "", null, EmitArguments.none());
      }
    }
  }

  static void removeFilter(PageFilter filter) {
    FILTERS.remove(filter);
    filter.emitter.removeAll(null);
  }

  static void stop() {
    stopped = true;
    DELEGATION.remove(null);
    while (!FILTERS.isEmpty()) {
      removeFilter(FILTERS.get(0));
    }
  }

  static void resume() {
    stopped = false;
  }

  static void registerKind(String kind) {
    KINDS.add(kind);
    HUB.tap(
        new EmitterListener<>(Names.DOM_PREFIX + kind, false) {
          @Override
          protected void hear(String name, EmitArguments arguments) {
            if (!stopped) {
              passOn(kind, arguments);
            }
          }
        });
  }

  /** Fires what a DOM event means for the marked element nearest to it. */
  static void fire(Event event, JSObject element, boolean enabled) {
    String type = event.getType();
    // Decided first, because listeners may change the page.
    boolean activates = Activation.activates(event, element, enabled);
    List<String> elementTypes = Marks.typesOf(element);
    fire("dom-event", element, elementTypes, event);
    if (activates) {
      fire("do", element, elementTypes, event);
    } else if (DomEvents.isType(event, "mouseover focus")) {
      fireHover("start-hover", element, event);
    } else if (DomEvents.isType(event, "mouseout blur")) {
      fireHover("end-hover", element, event);
    } else if (type.equals("mouseenter") && !isBridged(element, "mouseover")) {
      fire("start-hover", element, elementTypes, event);
    } else if (type.equals("mouseleave") && !isBridged(element, "mouseout")) {
      fire("end-hover", element, elementTypes, event);
    }
  }

  // A move may cross the borders of several nested elements, or of none.
  private static void fireHover(String kind, JSObject nearest, Event event) {
    JSObject otherSide = Nodes.property(event, "relatedTarget");
    JSObject element = nearest;
    while (element != null && !Nodes.isWithin(otherSide, element)) {
      fire(kind, element, Marks.typesOf(element), event);
      element = DELEGATION.nearest(Nodes.parent(element), event.getType());
    }
  }

  private static void fire(String kind, JSObject element, List<String> elementTypes, Event event) {
    for (String elementType : elementTypes) {
      HUB.emit(Names.DOM_PREFIX + kind, EmitArguments.of(element, elementType, event));
    }
  }

  private static void passOn(String kind, EmitArguments arguments) {
    ready |= kind.equals(READY);
    HTMLElement element = elementIn(arguments);
    String elementType = elementTypeIn(arguments);
    Event event = eventIn(arguments);
    for (PageFilter filter : new ArrayList<>(FILTERS)) {
      filter.offer(kind, element, elementType, event, arguments);
    }
    if (element != null) {
      for (BridgeObserver observer : OBSERVERS) {
        observer.bridged(kind, element, elementType, event);
      }
    }
  }

  // A page fires registered types itself, with whatever it likes: often a jQuery object.
  @JSBody(
      params = "args",
      script =
          "var first = args[0] instanceof Element ? args[0] : Object(args[0])[0];"
              + "return first instanceof Element ? first : null;")
  private static native @Nullable HTMLElement elementIn(EmitArguments args);

  @JSBody(params = "args", script = "return String(args[1] || 'dombridge');")
  private static native String elementTypeIn(EmitArguments args);

  @JSBody(params = "args", script = "return args[2] instanceof Event ? args[2] : null;")
  private static native @Nullable Event eventIn(EmitArguments args);
}
