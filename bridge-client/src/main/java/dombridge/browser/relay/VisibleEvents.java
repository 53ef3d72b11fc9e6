package dombridge.browser.relay;

import dombridge.browser.bridge.DomBridge;
import dombridge.browser.bridge.Marks;
import dombridge.browser.dom.DomEvents;
import dombridge.browser.dom.Mutations;
import dombridge.browser.dom.NodeMap;
import dombridge.browser.dom.Nodes;
import dombridge.browser.dom.Strings;
import dombridge.browser.dom.Viewport;
import dombridge.browser.feedback.ActionError;
import dombridge.browser.feedback.StatusAttributes;
import dombridge.browser.update.ScrollAnchoring;
import dombridge.browser.view.DrawnData;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.browser.Window;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.dom.html.HTMLDocument;
import org.teavm.jso.dom.html.HTMLElement;
import org.teavm.jso.dom.xml.Node;

/**
 * Sends {@code visible} for the elements that are in view. That is a state and no action, so it
 * never waits out an outage: the elements are looked at again when it can be sent.
 */
final class VisibleEvents {
  private static final String KIND = "visible";
  private static final String PREFIX = UserAction.nameOf(KIND, "");
  private static final int RETRY_MILLIS = 2000;

  /** An element that is being observed. */
  private static final class Sentinel {
    final HTMLElement element;

    /** The value that it has reported since it came into view, or null. */
    @Nullable String reported;

    /** What a view has refused. A change to any of it is worth another try. */
    @Nullable String refused;

    boolean isUnanswered;

    /** Whether the latest event may have reached no listener. */
    boolean isLost;

    Sentinel(HTMLElement element) {
      this.element = element;
    }
  }

  private final ActionQueue queue;
  private final NodeMap<JSObject> sentinels = NodeMap.create();

  /** Finds the elements whose type may be listened for. */
  private final List<String> selectors = new ArrayList<>();

  private @Nullable JSObject observer;
  private String viewId = "";

  VisibleEvents(ActionQueue queue) {
    this.queue = queue;
  }

  /** Takes a pattern that is listened for. A wildcard for all kinds does not ask for this one. */
  void learn(String pattern) {
    // A page that has registered this kind sends it by its own rules.
    if (!pattern.startsWith(PREFIX) || DomBridge.isRegistered(KIND)) {
      return;
    }
    String selector = selectorFor(pattern.substring(PREFIX.length(), pattern.length()));
    if (!selectors.contains(selector)) {
      selectors.add(selector);
    }
    if (observer == null) {
      observer = Viewport.intersectionObserver(this::measured);
      ScrollAnchoring.holdAround(sentinels);
      Mutations.onChange("value rel data-dombridge data-dombridge-ignore", this::scan);
      DomEvents.listenInWindow("dombridge:updated", event -> scan());
    }
  }

  /** Sends what could not be sent, now that listeners are there; to a new view, everything. */
  void resume(String currentId) {
    forget(!currentId.equals(viewId));
    viewId = currentId;
    scan();
  }

  /** Forgets what was reported, which listeners may have done in a gap. */
  void gap() {
    forget(true);
  }

  private void forget(boolean all) {
    JSArray<Node> elements = sentinels.keyArray();
    for (int i = 0; i < elements.getLength(); i++) {
      Sentinel each = sentinelOf(elements.get(i));
      if (each != null && (all || each.isLost)) {
        each.reported = null;
        measureAgain(each);
      }
    }
  }

  /** Observes the elements that have come, and lets go of those that have gone. */
  private void scan() {
    JSObject intersections = observer;
    if (intersections == null) {
      return;
    }
    NodeMap<JSObject> present = NodeMap.create();
    for (String selector : selectors) {
      JSArray<Node> found = Nodes.findAll(HTMLDocument.current(), selector);
      for (int i = 0; i < found.getLength(); i++) {
        HTMLElement element = (HTMLElement) found.get(i);
        if (DomBridge.isBridged(element, KIND)) {
          present.add(element);
          observe(element);
        }
      }
    }
    JSArray<Node> known = sentinels.keyArray();
    for (int i = 0; i < known.getLength(); i++) {
      if (!present.has(known.get(i))) {
        sentinels.delete(known.get(i));
        Viewport.unobserve(intersections, known.get(i));
      }
    }
  }

  private void observe(HTMLElement element) {
    Sentinel sentinel = sentinelOf(element);
    if (sentinel == null) {
      sentinel = new Sentinel(element);
      put(sentinels, element, sentinel);
      measureAgain(sentinel);
    } else if (sentinel.reported != null && hasNews(sentinel)) {
      measureAgain(sentinel);
    }
  }

  /** The update that changed it has most likely pushed it out of view too. */
  private void measureAgain(Sentinel sentinel) {
    if (observer != null && sentinelOf(sentinel.element) == sentinel) {
      Viewport.observeAfresh(observer, sentinel.element);
    }
  }

  private void measured(HTMLElement element, boolean isInView) {
    Sentinel sentinel = sentinelOf(element);
    if (sentinel != null && !isInView) {
      sentinel.reported = null;
    } else if (sentinel != null && !sentinel.isUnanswered && hasNews(sentinel)) {
      send(sentinel);
    }
  }

  private static boolean hasNews(Sentinel sentinel) {
    return !valueOf(sentinel.element).equals(sentinel.reported)
        || (sentinel.refused != null && !sentinel.refused.equals(identityOf(sentinel.element)));
  }

  private void send(Sentinel sentinel) {
    HTMLElement element = sentinel.element;
    var action = new UserAction(queue, element, null);
    for (String type : Marks.typesOf(element)) {
      if (queue.isOpen() && queue.interest.isCurrent(UserAction.nameOf(KIND, type))) {
        action.with(KIND, element, type);
      }
    }
    boolean isRetry = sentinel.isLost;
    sentinel.isLost = action.requests.isEmpty();
    if (!sentinel.isLost) {
      String identity = identityOf(element);
      sentinel.reported = valueOf(element);
      sentinel.isUnanswered = true;
      action.onOutcome = error -> answered(sentinel, identity, error, isRetry);
      StatusAttributes.clearError(element);
      queue.add(action);
    }
  }

  private void answered(
      Sentinel sentinel, String identity, @Nullable ActionError error, boolean wasRetry) {
    sentinel.isUnanswered = false;
    sentinel.refused = error != null && error.has("undrawn") ? identity : null;
    sentinel.isLost = error != null && error.isTransient();
    if (sentinel.isLost && !wasRetry) {
      // A module may be replaced with no change in what is listened for.
      Window.setTimeout(() -> forget(false), RETRY_MILLIS);
    }
    if (hasNews(sentinel)) {
      measureAgain(sentinel);
    }
  }

  private static String valueOf(HTMLElement element) {
    return Nodes.attribute(element, "value");
  }

  /** Returns all that a view may refuse the element for. */
  private static String identityOf(HTMLElement element) {
    boolean isEnabled = Nodes.closest(element, "[inert],[disabled],[aria-disabled=true]") == null;
    return Strings.pair(
        DrawnData.navigation() + (isEnabled ? "" : " disabled"), attributesOf(Nodes.safe(element)));
  }

  private @Nullable Sentinel sentinelOf(Node element) {
    return get(sentinels, element);
  }

  @JSBody(
      params = "element",
      script =
          "return JSON.stringify(element.getAttributeNames()"
              + ".filter(function(name) { return /^(id$|name$|href$|data-(?!dombridge))/.test(name); })"
              + ".map(function(name) { return [name, element.getAttribute(name)]; }));")
  private static native String attributesOf(JSObject element);

  @JSBody(
      params = "type",
      script =
          "var word = CSS.escape(type) + ']';"
              + "return /^(dombridge)?$|[*]/.test(type) ? '[rel~=dombridge i],[data-dombridge]'"
              + " : '[rel~=' + word + ',[data-dombridge~=' + word;")
  private static native String selectorFor(String type);

  @JSBody(
      params = {"map", "element"},
      script = "return map.get(element) || null;")
  private static native @Nullable Sentinel get(JSObject map, Node element);

  @JSBody(
      params = {"map", "element", "sentinel"},
      script = "map.set(element, sentinel);")
  private static native void put(JSObject map, Node element, Sentinel sentinel);
}
