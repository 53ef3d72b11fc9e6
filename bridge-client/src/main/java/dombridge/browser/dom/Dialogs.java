package dombridge.browser.dom;

import static dombridge.browser.dom.Nodes.safe;

import org.teavm.jso.JSObject;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.dom.html.HTMLDocument;
import org.teavm.jso.dom.xml.Node;

/** Opens and closes dialogs so that none is left modal but hidden, which would freeze the page. */
public final class Dialogs {
  public static final String MODAL = "dialog:modal";

  private Dialogs() {}

  /** Makes a dialog modal, also one that is open already. */
  public static void showModal(JSObject dialog) {
    if (!Nodes.matches(dialog, MODAL)) {
      safe(dialog).removeAttribute("open");
      safe(dialog).showModal();
    }
  }

  /** Closes the modal dialogs that an update has hidden, by an attribute or through an ancestor. */
  public static void closeHidden() {
    JSArray<Node> modals = Nodes.findAll(HTMLDocument.current(), MODAL);
    for (int i = 0; i < modals.getLength(); i++) {
      if (!Nodes.isRendered(modals.get(i))) {
        safe(modals.get(i)).close();
      }
    }
  }
}
