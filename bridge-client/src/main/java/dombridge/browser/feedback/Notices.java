package dombridge.browser.feedback;

import static dombridge.browser.dom.Nodes.safe;

import dombridge.browser.dom.DomEvents;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.browser.Window;
import org.teavm.jso.dom.html.HTMLDocument;
import org.teavm.jso.dom.html.HTMLElement;
import org.teavm.jso.dom.xml.Node;

/** Shows short messages above the page. They take no clicks, so are never in the way. */
public final class Notices {
  // :where lets any rule of the page win.
  private static final String STYLE =
      ":where(dombridge-notices){position:fixed;inset:1rem 1rem auto;width:auto;display:grid;"
          + "gap:.5rem;justify-items:center;border:0;background:none;overflow:visible;"
          + "pointer-events:none;z-index:9999}"
          + ":where(dombridge-notice){max-width:40em;padding:.6em 1em;border-radius:.4em;"
          + "background:#303030;color:#fff;font:1rem/1.4 system-ui;overflow-wrap:anywhere;"
          + "box-shadow:0 2px 8px #0005}"
          + ":where(dombridge-notice[role=alert]){background:#b3261e}";

  private static final int BASE_MILLIS = 4000;
  private static final int MILLIS_PER_CHARACTER = 50;

  /** Made for the first notice, and in the page only while it holds any. */
  private static @Nullable HTMLElement container;

  private Notices() {}

  /**
   * Shows a notice, in place of any with the same text, and returns its element.
   *
   * @param stays whether it stays until it is removed, or only for the time to read it
   */
  public static HTMLElement show(String text, String role, boolean stays) {
    if (container == null) {
      container = createContainer();
    }
    for (Node each = container.getFirstChild(); each != null; each = each.getNextSibling()) {
      if (text.equals(each.getTextContent())) {
        container.removeChild(each);
        break;
      }
    }
    HTMLElement notice = HTMLDocument.current().createElement("dombridge-notice");
    container.appendChild(notice);
    notice.setAttribute("role", role);
    notice.setTextContent(text);
    raise();
    if (!stays) {
      Window.setTimeout(() -> remove(notice), BASE_MILLIS + MILLIS_PER_CHARACTER * text.length());
    }
    return notice;
  }

  public static void remove(HTMLElement notice) {
    safe(notice).remove();
    raise();
  }

  /** Puts the notices on top; inside a modal dialog, since screen readers ignore all else then. */
  public static void raise() {
    if (container == null) {
      return;
    }
    if (container.getFirstChild() == null) {
      safe(container).remove();
      return;
    }
    Node focused = HTMLDocument.current().getActiveElement();
    HTMLElement modal = focused == null ? null : safe(focused).closest("dialog:modal");
    HTMLElement parent = modal != null ? modal : HTMLDocument.current().getBody();
    if (parent != null && parent.getLastChild() != container) {
      parent.appendChild(container);
      showPopover(container);
    }
  }

  private static HTMLElement createContainer() {
    HTMLElement created = HTMLDocument.current().createElement("dombridge-notices");
    created.setPopover("manual");
    created.setAttribute("aria-live", "polite");
    adoptStyleSheet(STYLE);
    DomEvents.listenInWindow("close", event -> raise());
    return created;
  }

  // A content security policy allows this, but no style element.
  @JSBody(
      params = "css",
      script =
          "var sheet = new CSSStyleSheet();"
              + "sheet.replaceSync(css);"
              + "document.adoptedStyleSheets = [sheet].concat(Array.from(document.adoptedStyleSheets));")
  static native void adoptStyleSheet(String css);

  @JSBody(params = "element", script = "if (element.showPopover) element.showPopover();")
  static native void showPopover(HTMLElement element);
}
