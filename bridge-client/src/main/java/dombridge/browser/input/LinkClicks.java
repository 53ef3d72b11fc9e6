package dombridge.browser.input;

import dombridge.browser.dom.DomEvents;
import dombridge.browser.dom.Nodes;
import dombridge.browser.dom.Url;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.browser.Window;
import org.teavm.jso.dom.events.Event;
import org.teavm.jso.dom.xml.Node;

/** Decides whether and when a click on a link navigates. */
public final class LinkClicks {
  /** How long a link waits for a connection before it is followed all the same. */
  private static final int MAX_DELAY_MILLIS = 2000;

  private static @Nullable JSObject held;

  private static Predicate<JSObject> followsInPlace = link -> false;

  private LinkClicks() {}

  /** Offers each link that was held back to this first, which tells whether it has followed it. */
  public static void followWith(Predicate<JSObject> inPlace) {
    followsInPlace = inPlace;
  }

  /** Tells whether it is a modified click on a link, as for a new tab. */
  public static boolean opensElsewhere(Event event) {
    return (event.getType().contains("click") || DomEvents.isType(event, "mousedown mouseup"))
        && isModified(event)
        && linkOf(event) != null;
  }

  /** Tells whether a click is about to put another page, or another query, in this one's place. */
  static boolean leavesPage(Event click) {
    Node link = linkOf(click);
    Url target = link == null ? null : Url.parse(Nodes.attribute(link, "href"));
    return target != null
        && target.getProtocol().startsWith("http")
        && !target.isInPage()
        && !DomEvents.isPrevented(click)
        && !isModified(click)
        && !Nodes.matches(link, "[download],[target]:not([target=''],[target=_self])");
  }

  /** Cancels the event if its link, or the marked element, asks for that. */
  public static void preventIfAsked(JSObject element, Event event) {
    if (Nodes.matches(linkOf(event), "[href='#'],[data-dombridge-prevent]")
        || Nodes.matches(element, "[data-dombridge-prevent]")) {
      event.preventDefault();
    }
  }

  /**
   * If the event would leave the page, and so lose its action, puts that off until {@link #follow}.
   * Returns the link that is held back.
   */
  public static @Nullable JSObject holdBack(Event event) {
    Node link = linkOf(event);
    if (link == null
        || !DomEvents.isType(event, "click")
        || DomEvents.isPrevented(event)
        || Nodes.matches(link, "[target=_blank],[download],[href^='#']")) {
      return null;
    }
    event.preventDefault();
    Window.setTimeout(() -> follow(link), MAX_DELAY_MILLIS);
    held = link;
    return link;
  }

  /** Follows a link that was held back, unless that is done or the user has clicked another. */
  public static void follow(JSObject link) {
    if (held == link) {
      held = null;
      if (!followsInPlace.test(link)) {
        clickCopy(link);
      }
    }
  }

  private static @Nullable Node linkOf(Event event) {
    return Nodes.closest(DomEvents.origin(event), ":any-link");
  }

  @JSBody(
      params = "event",
      script =
          "return !!(event.button || event.ctrlKey || event.metaKey"
              + " || event.shiftKey || event.altKey);")
  private static native boolean isModified(Event event);

  // A copy outside the page has the link's target and referrer policy, but nobody hears it.
  @JSBody(params = "link", script = "link.cloneNode().dispatchEvent(new MouseEvent('click'));")
  private static native void clickCopy(JSObject link);
}
