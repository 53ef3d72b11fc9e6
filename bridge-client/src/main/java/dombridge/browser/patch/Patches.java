package dombridge.browser.patch;

import static dombridge.browser.dom.Nodes.safe;

import dombridge.browser.dom.Nodes;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSFunctor;
import org.teavm.jso.JSObject;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.dom.html.HTMLElement;
import org.teavm.jso.dom.html.HTMLFormElement;
import org.teavm.jso.dom.html.HTMLInputElement;

/** Carries out the list of an {@code eventHub:patch}. */
public final class Patches {

  /** Takes one patch, with its value also as text, and absent texts made empty. */
  @JSFunctor
  interface Step extends JSObject {
    void apply(JSObject value, String action, String selector, String name, String text);
  }

  private Patches() {}

  /** Applies each patch in order. One that cannot be applied warns, and stops no other. */
  public static void apply(JSObject list) {
    forEach(list, Patches::apply);
  }

  private static void apply(
      JSObject value, String action, String selector, String name, String text) {
    if (action.equals("navigate")) {
      if (!navigate(text)) {
        warn("navigate needs a relative or http(s) URL", "");
      }
      return;
    }
    JSArray<HTMLElement> matches = Selectors.findAll(selector);
    if (matches.getLength() == 0) {
      warn("nothing matches", selector);
    }
    for (int i = 0; i < matches.getLength(); i++) {
      if (!change(matches.get(i), action, name, text, value)) {
        warn("cannot do", action + " " + name + " to " + selector);
      }
    }
  }

  private static boolean change(
      HTMLElement element, String action, String name, String text, JSObject value) {
    if (action.equals("text")) {
      safe(element).setTextContent(text);
    } else if (action.equals("value")) {
      setValue(element, text, value);
    } else if (action.equals("html")) {
      new Morph(element).run(text);
    } else if (action.equals("append")) {
      safe(element).insertAdjacentHTML("beforeend", text);
    } else if (action.equals("prepend")) {
      safe(element).insertAdjacentHTML("afterbegin", text);
    } else if (action.equals("remove")) {
      safe(element).remove();
    } else if (action.equals("attr") && !runsScript(name, text)) {
      setAttribute(element, name, value);
    } else if (action.equals("class")) {
      setClass(element, name, value);
    } else if (action.equals("focus")) {
      safe(element).focus();
    } else if (action.equals("reset")) {
      ((HTMLFormElement) (JSObject) safe(element)).reset();
    } else {
      return false;
    }
    return true;
  }

  private static void setValue(HTMLElement control, String text, JSObject value) {
    if (Nodes.matches(control, "[type=checkbox],[type=radio]")) {
      tick(control, value);
    } else if (Nodes.matches(control, "select[multiple]")) {
      choose(control, value);
    } else {
      ((HTMLInputElement) control).setValue(text);
    }
  }

  @JSBody(
      params = {"list", "step"},
      script =
          "[].concat(list).forEach(function(patch) { try {"
              + " step(patch.value, patch.do + '', patch.selector || '', patch.name || '',"
              + "   patch.value == null ? '' : patch.value + '');"
              + "} catch (error) { console.warn('dombridge:', error); } });")
  private static native void forEach(JSObject list, Step step);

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
      params = {"element", "name", "value"},
      script = "value == null ? element.removeAttribute(name) : element.setAttribute(name, value);")
  private static native void setAttribute(HTMLElement element, String name, JSObject value);

  @JSBody(
      params = {"element", "name", "on"},
      script = "element.classList.toggle(name, !!on);")
  private static native void setClass(HTMLElement element, String name, JSObject on);

  /** Ticks a box if the value is true, or is or lists the box's own. */
  @JSBody(
      params = {"box", "value"},
      script =
          "box.checked = [].concat(value).map(String).includes(box.value)"
              + " || box.type == 'checkbox' && value + '' == 'true' || value === true;")
  private static native void tick(HTMLElement box, JSObject value);

  @JSBody(
      params = {"select", "value"},
      script =
          "Array.from(select.options, function(option) {"
              + " option.selected = [].concat(value).map(String).includes(option.value); });")
  private static native void choose(HTMLElement select, JSObject value);
}
