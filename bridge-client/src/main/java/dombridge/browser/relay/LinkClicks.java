package dombridge.browser.relay;

import dombridge.browser.dom.DomEvents;
import dombridge.browser.dom.Nodes;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.browser.Window;
import org.teavm.jso.dom.events.Event;

/** Decides whether and when a click on a link navigates. */
final class LinkClicks {
  /** How long a link waits for a connection before it is followed all the same. */
  private static final int MAX_DELAY_MILLIS = 2000;

  private @Nullable JSObject held;

  /** Tells whether this is a modified click on a link, which opens a tab or the like. */
  static boolean opensElsewhere(Event event) {
    return isModifiedClick(event) && linkOf(event) != null;
  }

  static void preventIfAsked(JSObject element, Event event) {
    if (Nodes.matches(linkOf(event), "[href='#'],[data-dombridge-prevent]")
        || Nodes.matches(element, "[data-dombridge-prevent]")) {
      event.preventDefault();
    }
  }

  /** If the event would leave the page, and so lose the action, puts that off until it is sent. */
  void holdBack(Event event, UserAction action) {
    JSObject link = linkOf(event);
    if (link != null
        && event.getType().equals("click")
        && !DomEvents.isPrevented(event)
        && !Nodes.matches(link, "[target=_blank],[download],[href^='#']")) {
      event.preventDefault();
      held = link;
      Runnable follow =
          () -> {
            if (held == link) {
              held = null;
              followSilently(link);
            }
          };
      action.afterwards = follow;
      Window.setTimeout(follow::run, MAX_DELAY_MILLIS);
    }
  }

  private static @Nullable JSObject linkOf(Event event) {
    return Nodes.closest(DomEvents.origin(event), ":any-link");
  }

  @JSBody(
      params = "e",
      script =
          "return /click|mouse(down|up)/.test(e.type)"
              + " && !!(e.button || e.ctrlKey || e.metaKey || e.shiftKey || e.altKey);")
  private static native boolean isModifiedClick(Event e);

  // A copy outside the page has the link's target and referrer policy, but nobody hears it.
  @JSBody(params = "link", script = "link.cloneNode().dispatchEvent(new MouseEvent('click'));")
  private static native void followSilently(JSObject link);
}
