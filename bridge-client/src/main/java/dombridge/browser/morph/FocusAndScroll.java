package dombridge.browser.morph;

import static dombridge.browser.dom.Nodes.safe;

import dombridge.browser.dom.Dialogs;
import dombridge.browser.dom.NodeMap;
import dombridge.browser.dom.Nodes;
import dombridge.browser.dom.Positions;
import dombridge.browser.edits.UserEdits;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSObject;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.dom.html.HTMLDocument;
import org.teavm.jso.dom.xml.Node;

/** What moving nodes can lose: the focus, the caret, modal dialogs and scroll offsets. */
final class FocusAndScroll {
  private final @Nullable Node focused = Nodes.focused();
  private final @Nullable Node modalWithFocus = Nodes.closest(focused, Dialogs.MODAL);
  private final JSArray<Node> modals = new JSArray<>();
  private final JSArray<JSObject> offsets = new JSArray<>();
  private final @Nullable JSObject caret;

  /** Call it before anything changes, since reading an offset forces a layout. */
  FocusAndScroll(Node target, JSArray<Node> moving) {
    caret = focused == null || moving.getLength() == 0 ? null : Positions.caretOf(focused);
    NodeMap<JSObject> seen = NodeMap.create();
    for (int next = 0; next < moving.getLength(); next++) {
      Node node = moving.get(next);
      if (Nodes.isElement(node) && !seen.has(node)) {
        for (Node up = node; up != null && up != target && !seen.has(up); ) {
          save(up, seen);
          up = safe(up).getParentNode();
        }
        JSArray<Node> inner = Nodes.findAll(node, "*");
        for (int i = 0; i < inner.getLength(); i++) {
          save(inner.get(i), seen);
        }
      }
    }
  }

  private void save(Node element, NodeMap<JSObject> seen) {
    seen.add(element);
    JSObject offset = Positions.scrollOf(element);
    if (offset != null) {
      offsets.push(offset);
    }
    if (safe(element).getNodeName().equals("DIALOG") && Nodes.matches(element, Dialogs.MODAL)) {
      modals.push(element);
    }
  }

  void restore() {
    Node field = focused != null && safe(focused).isConnected() ? focused : null;
    boolean wasReinserted = caret != null && field != null && field != Nodes.focused();
    while (modals.getLength() > 0) {
      Node dialog = modals.shift();
      if (safe(dialog).isConnected() && safe(dialog).hasAttribute("open")) {
        Dialogs.showModal(dialog);
      }
    }
    if (field != null && caret != null) {
      Positions.restoreCaret(field, caret, wasReinserted);
    }
    // Otherwise the keyboard would be left with the inert page behind the dialog.
    if (modalWithFocus != null && Nodes.focused() == HTMLDocument.current().getBody()) {
      safe(modalWithFocus).focus();
    }
    while (offsets.getLength() > 0) {
      Positions.restoreScroll(offsets.pop());
    }
    UserEdits.reinserted(wasReinserted ? field : null);
  }
}
