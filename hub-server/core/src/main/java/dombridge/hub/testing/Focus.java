package dombridge.hub.testing;

import dombridge.hub.internal.view.check.DrawnElement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jsoup.nodes.Element;
import org.jsoup.select.Evaluator;
import org.jsoup.select.Selector;
import org.jspecify.annotations.Nullable;

/** A document's focus, and the modal dialogs that take it and give it back. */
final class Focus {
  private static final String DRAWN_MODAL = "data-dombridge-modal";
  private static final Evaluator FOCUSABLE =
      Selector.evaluatorOf(
          "a[href],button,input:not([type=hidden]),select,textarea,summary,dialog,[tabindex],"
              + "[contenteditable]:not([contenteditable=false])");

  /** One that a drawing has opened is remembered when closed, so that it is not opened again. */
  private record Modal(Element dialog, @Nullable Element opener, boolean isDrawn, boolean isOpen) {}

  private final List<Modal> modals = new ArrayList<>();
  private @Nullable Element focused;

  /** Tells whether it is of a kind that takes the focus, when it is enabled and displayed. */
  static boolean mayTakeFocus(Element element) {
    return element.is(FOCUSABLE) || element.normalName().contains("-");
  }

  static boolean canTakeFocus(Element element) {
    var drawn = new DrawnElement(element);
    return mayTakeFocus(element)
        && (drawn.isEnabled() || drawn.attribute("aria-disabled").equals("true"))
        && !drawn.isHidden()
        && element.closest("dialog:not([open])") == null;
  }

  @Nullable Element element() {
    return focused;
  }

  /** Returns the dialogs that are open although no drawing says so. */
  List<Element> shownByUpdates() {
    return modals.stream().filter(each -> each.isOpen && !each.isDrawn).map(Modal::dialog).toList();
  }

  /** Moves it as a user does, who reaches the element whatever is in the way. */
  void moveTo(@Nullable Element element) {
    focused = element;
  }

  /** Moves it as a script does, which is ignored unless the element can take it. */
  void request(Element element) {
    Element top =
        modals.stream().filter(Modal::isOpen).map(Modal::dialog).reduce((a, b) -> b).orElse(null);
    if (canTakeFocus(element)
        && (top == null || top.equals(element) || element.parents().contains(top))) {
      focused = element;
    }
  }

  void autofocus(Element root) {
    root.select("[autofocus]").stream()
        .filter(Focus::canTakeFocus)
        .findFirst()
        .ifPresent(this::request);
  }

  void showModal(Element dialog) {
    if (modals.stream().anyMatch(each -> each.isOpen && each.dialog.equals(dialog))) {
      return;
    }
    modals.removeIf(each -> each.dialog.equals(dialog));
    modals.add(new Modal(dialog, focused, dialog.hasAttr(DRAWN_MODAL), true));
    dialog.attr("open", "");
    focused = dialog.stream().skip(1).filter(Focus::canTakeFocus).findFirst().orElse(dialog);
    autofocus(dialog);
  }

  void close(Element dialog) {
    dialog.removeAttr("open");
    for (int i = 0; i < modals.size(); i++) {
      Modal modal = modals.get(i);
      if (modal.isOpen && modal.dialog.equals(dialog)) {
        modals.set(i, new Modal(dialog, null, modal.isDrawn, false));
        focused = modal.opener;
      }
    }
  }

  /** Goes over to the elements that a morph has put in place of the earlier ones. */
  void follow(Map<Element, Element> successors) {
    focused = successors.get(focused);
    modals.replaceAll(
        old ->
            new Modal(
                successors.getOrDefault(old.dialog, old.dialog),
                successors.get(old.opener),
                old.isDrawn,
                old.isOpen));
    modals.stream().filter(Modal::isOpen).forEach(modal -> modal.dialog.attr("open", ""));
  }

  /** Closes the dialogs that a drawing no longer marks as modal, and opens those that it does. */
  void followDrawnModals(Element root) {
    for (Modal modal : List.copyOf(modals)) {
      if (modal.isDrawn
          && !(root.equals(modal.dialog.root()) && modal.dialog.hasAttr(DRAWN_MODAL))) {
        close(modal.dialog);
        modals.removeIf(each -> each.dialog.equals(modal.dialog));
      }
    }
    for (Element dialog : root.select("dialog[" + DRAWN_MODAL + "]")) {
      if (modals.stream().noneMatch(each -> each.isDrawn && each.dialog.equals(dialog))) {
        showModal(dialog);
      }
    }
  }

  /** Lets go of what has left the document, or can no longer have the focus. */
  void settle(Element root) {
    modals.removeIf(modal -> !modal.isDrawn && !root.equals(modal.dialog.root()));
    if (focused != null && !(root.equals(focused.root()) && canTakeFocus(focused))) {
      focused = null;
    }
  }
}
