package dombridge.browser.update;

import dombridge.browser.dom.DomEvents;
import dombridge.browser.dom.JsValues;
import dombridge.browser.dom.NodeMap;
import dombridge.browser.dom.Nodes;
import dombridge.browser.dom.PageElement;
import org.teavm.jso.JSBody;
import org.teavm.jso.browser.TimerHandler;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.core.JSNumber;
import org.teavm.jso.dom.html.HTMLDocument;
import org.teavm.jso.dom.xml.Node;

/** Keeps each data-dombridge-follow element at its end, unless the user has scrolled away. */
public final class Followers {
  /** Zoom makes scroll offsets fractional, so the end is never reached exactly. */
  private static final int SLACK_PIXELS = 4;

  private static final double AWAY = Double.POSITIVE_INFINITY;

  /** Where each was left, or {@link #AWAY} while the user is elsewhere. */
  private static final NodeMap<JSNumber> ENDS = NodeMap.weak();

  private static JSArray<Node> inPage = new JSArray<>();

  private Followers() {}

  public static void install() {
    DomEvents.listenInWindow("DOMContentLoaded", event -> scrollToEnds());
    scrollToEnds();
  }

  /** Notes which elements are at their end, before an update changes them. */
  static void noteEnds() {
    for (int i = 0; i < inPage.getLength(); i++) {
      note(inPage.get(i));
    }
  }

  /** Scrolls those elements to their new end, and any that is seen for the first time. */
  static void scrollToEnds() {
    JSArray<Node> found = Nodes.findAll(HTMLDocument.current(), "[data-dombridge-follow]");
    inPage = found;
    for (int i = 0; i < found.getLength(); i++) {
      Node element = found.get(i);
      JSNumber end = ENDS.get(element);
      if (end == null) {
        watch(element);
      }
      if (end == null || end.doubleValue() != AWAY) {
        ENDS.set(element, JSNumber.valueOf(scrollToEnd(Nodes.safe(element))));
      }
    }
  }

  /** Scripts, and images that load late, make it grow too. */
  private static void watch(Node element) {
    observe(element, () -> grew(element));
    DomEvents.listen(element, "load", event -> grew(element), true);
    DomEvents.listen(element, "scroll", event -> note(element), false);
  }

  private static void grew(Node element) {
    note(element);
    scrollToEnds();
  }

  private static void note(Node element) {
    JSNumber end = ENDS.get(element);
    if (end != null) {
      PageElement box = Nodes.safe(element);
      double top = JsValues.number(box, "scrollTop");
      // It may have grown since it was left at its end, which does not lower the offset.
      boolean follows =
          box.getScrollHeight() - box.getClientHeight() - top < SLACK_PIXELS
              || top >= end.doubleValue();
      ENDS.set(element, JSNumber.valueOf(follows ? top : AWAY));
    }
  }

  @JSBody(
      params = "box",
      script = "box.scrollTo({top: box.scrollHeight, behavior: 'instant'}); return box.scrollTop;")
  private static native double scrollToEnd(PageElement box);

  @JSBody(
      params = {"element", "listener"},
      script =
          "new MutationObserver(listener)"
              + ".observe(element, {childList: true, characterData: true, subtree: true});")
  private static native void observe(Node element, TimerHandler listener);
}
