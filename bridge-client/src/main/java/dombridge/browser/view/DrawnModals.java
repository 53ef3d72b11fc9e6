package dombridge.browser.view;

import static dombridge.browser.dom.Nodes.safe;

import dombridge.browser.dom.Dialogs;
import dombridge.browser.dom.NodeMap;
import dombridge.browser.dom.Nodes;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.dom.html.HTMLDocument;
import org.teavm.jso.dom.xml.Node;

/** Keeps each dialog with data-dombridge-modal open for as long as it is drawn. */
final class DrawnModals {
  private static final String MARKED = "[data-dombridge-modal]";

  /** Each dialog, with what had the focus before it. */
  private final NodeMap<Node> openers = NodeMap.create();

  /** Opens each such dialog once, so that one that the user has closed stays closed. */
  void follow() {
    HTMLDocument document = HTMLDocument.current();
    JSArray<Node> known = openers.keyArray();
    for (int i = 0; i < known.getLength(); i++) {
      Node dialog = known.get(i);
      if (!safe(dialog).isConnected() || !Nodes.matches(dialog, MARKED)) {
        Node opener = openers.get(dialog);
        openers.delete(dialog);
        safe(dialog).close();
        if (opener != null && document.getActiveElement() == document.getBody()) {
          safe(opener).focus();
        }
      }
    }
    JSArray<Node> drawn = Dialogs.matching(MARKED);
    for (int i = 0; i < drawn.getLength(); i++) {
      if (!openers.has(drawn.get(i))) {
        openers.set(drawn.get(i), document.getActiveElement());
        Dialogs.showModal(drawn.get(i));
      }
    }
  }
}
