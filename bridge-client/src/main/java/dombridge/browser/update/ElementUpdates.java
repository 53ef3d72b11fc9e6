package dombridge.browser.update;

import static dombridge.browser.dom.Nodes.safe;

import dombridge.browser.dom.Controls;
import dombridge.browser.dom.Dialogs;
import dombridge.browser.dom.JsValues;
import dombridge.browser.dom.Markup;
import dombridge.browser.dom.Nodes;
import dombridge.browser.dom.PageElement;
import dombridge.browser.dom.Strings;
import dombridge.browser.dom.WordSet;
import dombridge.browser.drawing.DrawnUpdates;
import dombridge.browser.edits.PendingEvents;
import dombridge.browser.edits.UserEdits;
import dombridge.browser.morph.ElementStates;
import dombridge.browser.morph.GivenChildren;
import dombridge.browser.morph.Morph;
import dombridge.browser.morph.UserAttributes;
import dombridge.browser.morph.VNode;
import dombridge.markup.ScriptUrls;
import java.util.ArrayList;
import java.util.List;
import org.teavm.jso.JSBody;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.dom.html.HTMLDocument;
import org.teavm.jso.dom.html.HTMLElement;
import org.teavm.jso.dom.xml.Node;

/** What each kind of patch does to an element that its selector matches. */
final class ElementUpdates {
  private static final WordSet REMOVING = WordSet.of("html replace text remove");

  private ElementUpdates() {}

  /** Returns false if the action is unknown or refused. */
  static boolean apply(ReceivedPatch patch, Node element) {
    String action = patch.action();
    UserEdits.updating = REMOVING.has(action);
    GivenChildren.forget(element);
    if (!(UserEdits.updating || action.endsWith("pend") || action.equals("attr"))) {
      return act(patch, element);
    }
    // A change to the markup in or of a control may change what it should show.
    var states = new ElementStates();
    states.saveAround(element);
    boolean isDone = changeMarkup(patch, element);
    states.settle();
    return isDone;
  }

  private static boolean changeMarkup(ReceivedPatch patch, Node element) {
    String text = patch.text();
    String action = patch.action();
    if (action.equals("text")) {
      safe(element).setTextContent(text);
      DrawnUpdates.contentChanged(element, null);
    } else if (action.equals("html")) {
      setHtml(element, text);
    } else if (action.equals("replace")) {
      return replace(element, text);
    } else if (action.equals("append")) {
      add(element, text, true);
    } else if (action.equals("prepend")) {
      add(element, text, false);
    } else if (action.equals("remove")) {
      safe(element).remove();
      DrawnUpdates.forget(element);
    } else if (action.equals("attr")) {
      if (ScriptUrls.runsScript(patch.name(), text)) {
        return false;
      }
      UserAttributes.override(element, patch.name(), patch.value() == null ? null : text);
      DrawnUpdates.attributeChanged(element, patch.name());
    } else {
      return false;
    }
    return true;
  }

  private static boolean act(ReceivedPatch patch, Node element) {
    PageElement target = safe(element);
    String action = patch.action();
    if (action.equals("focus") || action.equals("scrollTo")) {
      ScrollAnchoring.restore();
    }
    if (action.equals("value")) {
      PendingEvents.changeText(element, patch.text(), () -> setValue(element, patch));
    } else if (action.equals("class")) {
      toggleClass(target, patch.name(), patch.flag("value"));
      DrawnUpdates.classToggled(element, patch.name(), patch.flag("value"));
    } else if (action.equals("focus")) {
      // Taking the focus from someone who has gone on typing would send their keys astray.
      Node focused = Nodes.focusedNear(element);
      PendingEvents.change(focused == null ? element : focused, null, () -> target.focus());
    } else if (action.equals("reset")) {
      reset(element);
    } else if (action.equals("showModal")) {
      Dialogs.showModal(element);
    } else if (action.equals("closeDialog")) {
      target.close();
    } else if (action.equals("scrollTo")) {
      scrollIntoView(target);
    } else {
      return false;
    }
    return true;
  }

  /** Where a user cannot enter a value, it is kept in the markup. */
  private static void setValue(Node element, ReceivedPatch patch) {
    // A user who has selected it all is about to type over it.
    boolean wasSelected = isAllSelected(element);
    Controls.show(element, patch.value());
    if (wasSelected) {
      selectAll(element);
    }
    if (Nodes.matches(element, "output")) {
      DrawnUpdates.contentChanged(element, null);
    } else if (!Nodes.isCustomElement(element)) {
      DrawnUpdates.attributeChanged(element, "value");
    }
  }

  private static void setHtml(Node element, String markup) {
    // A template's content is not its children, and only innerHTML reaches it.
    if (Nodes.matches(element, "template")) {
      safe(element).setInnerHTML(markup);
      DrawnUpdates.contentChanged(element, null);
      return;
    }
    VNode wanted = VNode.read(Markup.parseIn(element, markup));
    boolean isDrawn = DrawnUpdates.isDrawn(element);
    Morph.morphChildren(element, wanted, isDrawn);
    DrawnUpdates.contentChanged(element, isDrawn ? wanted : null);
  }

  private static boolean replace(Node element, String markup) {
    Node parent = safe(element).getParentNode();
    if (parent == null || Nodes.matches(element, ":root,head,body")) {
      return false;
    }
    Node context = Nodes.isElement(parent) ? parent : HTMLDocument.current().createElement("div");
    Node before = safe(element).getPreviousSibling();
    Node after = safe(element).getNextSibling();
    Morph.morphElement(element, VNode.read(Markup.parseIn(context, markup)).children);
    Node first = before == null ? safe(parent).getFirstChild() : safe(before).getNextSibling();
    DrawnUpdates.replaced(element, first, after);
    return true;
  }

  private static void add(Node element, String markup, boolean atEnd) {
    PageElement target = safe(element);
    if (Nodes.matches(element, "template")) {
      String own = target.getInnerHTML();
      setHtml(element, atEnd ? Strings.concat(own, markup) : Strings.concat(markup, own));
      return;
    }
    Node neighbour = atEnd ? target.getLastChild() : target.getFirstChild();
    // Like innerHTML, this leaves scripts inert.
    target.insertAdjacentHTML(atEnd ? "beforeend" : "afterbegin", markup);
    if (atEnd && neighbour != null) {
      DrawnUpdates.childrenAdded(element, safe(neighbour).getNextSibling(), null);
    } else {
      DrawnUpdates.childrenAdded(element, target.getFirstChild(), neighbour);
    }
  }

  /** Resets a form, but for what the user has entered since the event that this answers. */
  private static void reset(Node form) {
    List<Runnable> restorers = new ArrayList<>();
    JSArray<HTMLElement> controls = Controls.of(form);
    for (int i = 0; i < controls.getLength(); i++) {
      HTMLElement control = controls.get(i);
      if (PendingEvents.protects(control)) {
        restorers.add(detach(control));
      }
    }
    safe(form).reset();
    for (Runnable restorer : restorers) {
      restorer.run();
    }
  }

  /** A control that belongs to no form is not reset, and keeps its caret and its files. */
  private static Runnable detach(HTMLElement control) {
    String owner = control.getAttribute("form");
    // Not the empty string, after which Firefox never gives the control back to its form.
    control.setAttribute("form", " ");
    return () -> {
      UserAttributes.override(control, "form", owner);
      if (Controls.isNative(control)) {
        String cleared = JsValues.text(control, "defaultValue");
        PendingEvents.change(control, cleared, () -> Controls.showDefaults(control));
      }
    };
  }

  @JSBody(
      params = "field",
      script =
          "return field.selectionStart === 0 && field.selectionEnd > 0"
              + " && field.selectionEnd == field.value.length && field.matches(':focus');")
  private static native boolean isAllSelected(Node field);

  @JSBody(params = "field", script = "field.setSelectionRange(0, field.value.length);")
  private static native void selectAll(Node field);

  @JSBody(
      params = {"element", "name", "on"},
      script = "element.classList.toggle(name, on);")
  private static native void toggleClass(PageElement element, String name, boolean on);

  @JSBody(params = "element", script = "element.scrollIntoView({block: 'nearest'});")
  private static native void scrollIntoView(PageElement element);
}
