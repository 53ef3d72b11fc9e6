package dombridge.browser.feedback;

import static dombridge.browser.dom.Nodes.safe;

import org.teavm.jso.browser.Window;
import org.teavm.jso.dom.html.HTMLDocument;
import org.teavm.jso.dom.html.HTMLElement;

/** What a browser does by itself for a page load: shows that it is slow, and reads its title. */
public final class NavigationStatus {
  // :where lets any rule of the page win.
  private static final String STYLE =
      ":where(dombridge-progress){position:fixed;inset:0 auto auto 0;width:90%;height:3px;margin:0;"
          + "padding:0;border:0;color:#1a73e8;background:currentColor;pointer-events:none;"
          + "z-index:9999;animation:dombridge-progress 10s cubic-bezier(0,.8,.2,1)}"
          + "@keyframes dombridge-progress{from{width:5%}}"
          + "@media(prefers-reduced-motion){:where(dombridge-progress){animation:none}}"
          + "dombridge-announcer{position:fixed;top:0;left:0;width:1px;height:1px;overflow:hidden;"
          + "white-space:nowrap;clip-path:inset(50%)}";

  private static final int SLOW_MILLIS = 300;
  private static final int ANNOUNCEMENT_MILLIS = 5000;

  private final HTMLElement bar = HTMLDocument.current().createElement("dombridge-progress");
  private final HTMLElement announcer = HTMLDocument.current().createElement("dombridge-announcer");
  private int timer;

  public NavigationStatus() {
    Notices.adoptStyleSheet(STYLE);
    bar.setPopover("manual");
    bar.setAttribute("role", "progressbar");
    bar.setAttribute("aria-label", FailureNotices.setting("data-text-loading", "Loading"));
    announcer.setAttribute("aria-live", "assertive");
    announcer.setAttribute("aria-atomic", "true");
  }

  /** Shows the bar, unless {@link #end} comes soon. */
  public void begin() {
    // A screen reader follows only a live region that was there before its text.
    announcer.setTextContent("");
    append(announcer);
    Window.clearTimeout(timer);
    timer =
        Window.setTimeout(
            () -> {
              append(bar);
              Notices.showPopover(bar);
            },
            SLOW_MILLIS);
  }

  /** Takes the bar away. */
  public void end() {
    safe(bar).remove();
    Window.clearTimeout(timer);
    timer = Window.setTimeout(() -> safe(announcer).remove(), ANNOUNCEMENT_MILLIS);
  }

  /** Has a screen reader say the page's title. */
  public void announce() {
    append(announcer);
    announcer.setTextContent(HTMLDocument.current().getTitle());
  }

  private static void append(HTMLElement element) {
    if (!safe(element).isConnected()) {
      HTMLDocument.current().getBody().appendChild(element);
    }
  }
}
