package dombridge.browser.patch;

import static dombridge.browser.dom.Nodes.safe;

import dombridge.browser.dom.Controls;
import dombridge.browser.dom.Dialogs;
import dombridge.browser.dom.Nodes;
import dombridge.browser.dom.PageElement;
import dombridge.browser.edits.PendingEvents;
import dombridge.browser.edits.UserEdits;
import dombridge.events.internal.Tokenizer;
import java.util.ArrayList;
import java.util.List;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSFunctor;
import org.teavm.jso.JSObject;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.core.JSString;
import org.teavm.jso.dom.html.HTMLDocument;
import org.teavm.jso.dom.xml.Node;

/** Carries out the list of an {@code eventHub:patch}. */
public final class Patches {

  /** Takes one patch, with its value also as text, and absent texts made empty. */
  @JSFunctor
  interface Step extends JSObject {
    void apply(JSObject value, String action, String selector, String name, String text);
  }

  private Patches() {}

  /** Applies each patch in order. One that cannot be applied warns, and stops no other. */
  public static void apply(JSObject list, PageView view) {
    ScrollFollower.noteEnds();
    forEach(list, view, Patches::apply);
    UserEdits.updating = false;
    Dialogs.closeHidden();
    Notices.raiseNotices();
    ScrollFollower.scrollToEnds();
  }

  /** Morphs the body and the title to those of a whole document. */
  public static void drawDocument(String markup) {
    HTMLDocument page = HTMLDocument.current();
    UserEdits.updating = true;
    new Morph(page.getBody(), takeTitle(Morph.parseIn(page.getDocumentElement(), markup)))
        .run(true);
    UserEdits.updating = false;
  }

  /** Gives the page the title of a parsed document, and returns that one's body. */
  @JSBody(
      params = "root",
      script =
          "var title = root.querySelector('title:not(svg *)');"
              + "document.title = title ? title.textContent : '';"
              + "return root.lastElementChild;")
  private static native Node takeTitle(Node root);

  private static void apply(
      JSObject value, String action, String selector, String name, String text) {
    UserEdits.updating = Tokenizer.split("html text remove").contains(action);
    if (action.equals("notice")) {
      Notices.showNotice(text, "status", false);
    } else if (action.equals("navigate")) {
      if (!navigate(text)) {
        warn("navigate needs a relative or http(s) URL", "");
      }
    } else {
      JSArray<Node> matches = Selectors.findAll(selector);
      if (matches.getLength() == 0) {
        warn("nothing matches", selector);
      }
      for (int i = 0; i < matches.getLength(); i++) {
        Node element = matches.get(i);
        Morph.forgetGiven(element);
        // A change to the markup in or of a control may change what it should show.
        Node holder = Nodes.closest(element, ElementState.HOLDERS);
        boolean changesMarkup =
            Tokenizer.split("html text append prepend remove attr").contains(action);
        ElementState state = holder != null && changesMarkup ? new ElementState(holder) : null;
        if (!change(element, action, name, text, value)) {
          warn("cannot do", action + " " + name + " to " + selector);
        }
        if (state != null) {
          state.settle();
        }
      }
    }
  }

  private static boolean change(
      Node element, String action, String name, String text, JSObject value) {
    if (Nodes.matches(element, "template") && changeTemplate(safe(element), action, text)) {
      return true;
    }
    if (action.equals("text")) {
      safe(element).setTextContent(text);
    } else if (action.equals("value")) {
      PendingEvents.change(
          element, text.isEmpty() ? "" : null, () -> Controls.show(element, value));
    } else if (action.equals("html")) {
      new Morph(element, Morph.parseIn(element, text)).run(false);
    } else if (action.equals("append")) {
      // Like innerHTML, this leaves scripts inert.
      safe(element).insertAdjacentHTML("beforeend", text);
    } else if (action.equals("prepend")) {
      safe(element).insertAdjacentHTML("afterbegin", text);
    } else if (action.equals("remove")) {
      safe(element).remove();
    } else if (action.equals("attr") && !runsScript(name, text)) {
      Attributes.override(element, name, value == null ? null : JSString.valueOf(text));
    } else if (action.equals("class")) {
      setClass(safe(element), name, value);
    } else if (action.equals("focus")) {
      // Taking the focus from someone who has gone on typing would send their keys astray.
      Node focused = Nodes.focusedNear(element);
      PendingEvents.change(focused == null ? element : focused, null, () -> safe(element).focus());
    } else if (action.equals("reset")) {
      reset(element);
    } else if (action.equals("showModal")) {
      Dialogs.showModal(element);
    } else if (action.equals("closeDialog")) {
      safe(element).close();
    } else if (action.equals("scrollTo")) {
      scrollIntoView(safe(element));
    } else {
      return false;
    }
    return true;
  }

  /** A template's content is not its children, and only innerHTML reaches it. */
  private static boolean changeTemplate(PageElement template, String action, String markup) {
    if (action.equals("html")) {
      template.setInnerHTML(markup);
    } else if (action.equals("append")) {
      template.setInnerHTML(template.getInnerHTML() + markup);
    } else if (action.equals("prepend")) {
      template.setInnerHTML(markup + template.getInnerHTML());
    } else {
      return false;
    }
    return true;
  }

  /** Resets a form, but for what the user has entered since the event that this answers. */
  private static void reset(Node form) {
    JSArray<Node> controls = Controls.of(form);
    List<Runnable> afterwards = new ArrayList<>();
    for (int i = 0; i < controls.getLength(); i++) {
      Node control = controls.get(i);
      if (PendingEvents.protects(control)) {
        // A control that belongs to no form is not reset, and keeps its caret and its files.
        JSString owner = JSString.valueOf(safe(control).getAttribute("form"));
        // Not the empty string, after which Firefox never gives the control back to its form.
        safe(control).setAttribute("form", " ");
        afterwards.add(
            () -> {
              Attributes.override(control, "form", owner);
              if (Nodes.matches(control, Controls.NATIVE)) {
                PendingEvents.change(
                    control, defaultText(control), () -> Controls.showDefaults(control));
              }
            });
      }
    }
    safe(form).reset();
    for (Runnable step : afterwards) {
      step.run();
    }
  }

  @JSBody(
      params = {"list", "view", "step"},
      script =
          "[].concat(list).forEach(function(patch) { try {"
              + " var value = patch.value == null ? null : patch.value;"
              + " /^(view|address)$/.test(patch.do) ? view.apply(patch)"
              + " : /^sign(In|Out)$/.test(patch.do) ? view.changeSession(patch)"
              + " : step(value, patch.do + '', patch.selector || '', patch.name || '',"
              + "   value == null ? '' : value + '');"
              + "} catch (error) { console.warn('dombridge:', error); } });")
  private static native void forEach(JSObject list, PageView view, Step step);

  @JSBody(
      params = {"problem", "subject"},
      script = "console.warn('dombridge:', problem, subject);")
  private static native void warn(String problem, String subject);

  @JSBody(
      params = "url",
      script =
          "var safe = /^https?:/.test(new URL(url, document.baseURI).protocol);"
              + "if (safe) location.assign(url);"
              + "return safe;")
  private static native boolean navigate(String url);

  /** An attribute's value is a plain string, so it may well be a user's. */
  @JSBody(
      params = {"name", "text"},
      script =
          "return !!text && /^(on|srcdoc|.*(href|src|action|data)=javascript:)/i"
              + ".test(name + '=' + text.replace(/[\\0- ]/g, ''));")
  private static native boolean runsScript(String name, String text);

  @JSBody(
      params = {"element", "name", "on"},
      script = "element.classList.toggle(name, !!on);")
  private static native void setClass(PageElement element, String name, JSObject on);

  @JSBody(params = "element", script = "element.scrollIntoView({block: 'nearest'});")
  private static native void scrollIntoView(PageElement element);

  @JSBody(params = "control", script = "return control.defaultValue || '';")
  private static native String defaultText(Node control);
}
