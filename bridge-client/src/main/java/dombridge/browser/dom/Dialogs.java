package dombridge.browser.dom;

import static dombridge.browser.dom.Nodes.safe;

import org.teavm.jso.JSBody;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.dom.xml.Node;

/** Opens and closes dialogs so that none is left modal but hidden, and freezes the page. */
public final class Dialogs {
  public static final String MODAL = "dialog:modal";

  private Dialogs() {}

  /** Makes a dialog modal, also one that is open already. */
  public static void showModal(Node dialog) {
    if (!Nodes.matches(dialog, MODAL)) {
      safe(dialog).removeAttribute("open");
      safe(dialog).showModal();
    }
  }

  /** Closes the modal dialogs that an update has hidden, by an attribute or through an ancestor. */
  public static void closeHiddenModals() {
    JSArray<Node> modals = matching(MODAL);
    for (int i = 0; i < modals.getLength(); i++) {
      if (!Nodes.isRendered(modals.get(i))) {
        safe(modals.get(i)).close();
      }
    }
  }

  /**
   * Returns the document's dialogs that match a selector. The browser keeps its list of dialogs
   * until elements come or go, while a query would search the whole page.
   */
  @JSBody(
      params = "selector",
      script =
          "return Array.from(document.getElementsByTagName('dialog'))"
              + ".filter(function(each) { return each.matches(selector); });")
  public static native JSArray<Node> matching(String selector);
}
