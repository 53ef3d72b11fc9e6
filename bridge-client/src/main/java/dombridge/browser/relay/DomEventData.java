package dombridge.browser.relay;

import static dombridge.browser.dom.Nodes.safe;

import dombridge.browser.dom.Controls;
import dombridge.browser.dom.DomEvents;
import dombridge.browser.dom.Nodes;
import dombridge.browser.dom.PageElement;
import dombridge.browser.patch.Selectors;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.dom.events.Event;
import org.teavm.jso.dom.xml.Node;

/** Builds the data that a listener gets. JSON leaves out whatever is undefined here. */
final class DomEventData {
  private DomEventData() {}

  static JSObject of(
      JSObject element, @Nullable Event event, PasswordFields passwords, ChosenFiles files) {
    JSObject data = describe(safe(element), Selectors.of(element));
    boolean isForm = Nodes.matches(element, "form");
    if (!isForm && !passwords.has(element)) {
      addValue(data, element);
    }
    boolean isSubmit = false;
    boolean choseFile = false;
    JSObject button = isForm ? null : element;
    if (event != null) {
      JSObject origin = DomEvents.origin(event);
      addEvent(data, event, passwords.has(origin));
      isSubmit = event.getType().equals("submit");
      choseFile = event.getType().equals("change") && Nodes.matches(origin, "[type=file]");
      if (isForm && DomEvents.isType(event, "input change")) {
        addField(data, safe(Controls.behind(event)));
      }
      if (isSubmit) {
        button = Nodes.property(event, "submitter");
      }
    }
    JSObject form = isForm ? element : FormSubmits.formOf(element);
    if (form != null) {
      ChosenFiles withFiles = isSubmit || choseFile ? files : null;
      addForm(data, FormFields.of(form, button, isSubmit ? null : passwords, withFiles));
    }
    return data;
  }

  /** Replaces the start of a control's text, wherever the data of this element has it. */
  static void replaceText(
      JSObject data, JSObject element, Node control, String start, String replacement) {
    Node form = Controls.formOf(control);
    if (element == control) {
      replaceStart(data, "value", start, replacement);
    }
    Node fields = Nodes.property(data, "form");
    if (fields != null && form == Controls.formOf(element)) {
      replaceStart(fields, Nodes.attribute(control, "name"), start, replacement);
    }
  }

  @JSBody(
      params = {"object", "name", "start", "replacement"},
      script =
          "function replace(text) { return Array.isArray(text) ? text.map(replace)"
              + " : text.startsWith && text.startsWith(start) ? replacement + text.slice(start.length) : text; }"
              + "if (Object.hasOwn(object, name)) object[name] = replace(object[name]);")
  private static native void replaceStart(
      JSObject object, String name, String start, String replacement);

  @JSBody(
      params = {"element", "selector"},
      script =
          "var data = Object.assign({}, element.dataset);"
              + "var href = element.getAttribute('href');"
              + "delete data.dombridgeError;"
              + "return {url: location.href, selector: selector,"
              + " id: element.getAttribute('id') || undefined,"
              + " name: element.getAttribute('name') || undefined,"
              + " href: href === null ? undefined : element.href + '' === element.href ? element.href : href,"
              + " data: Object.keys(data).length ? data : undefined};")
  private static native JSObject describe(PageElement element, String selector);

  @JSBody(
      params = {"data", "control"},
      script =
          "if (control.matches('select[multiple]')) data.value ="
              + " Array.from(control.selectedOptions, function(option) { return option.value; });"
              + "else if (typeof control.value == 'string' && !control.matches('button:not([value])'))"
              + " data.value = control.value;"
              + "if (typeof control.checked == 'boolean' && control.matches(':not(input),[type=checkbox],[type=radio]'))"
              + " data.checked = control.checked;")
  private static native void addValue(JSObject data, JSObject control);

  @JSBody(
      params = {"data", "event", "secret"},
      script =
          "var held = ['alt', 'ctrl', 'meta', 'shift'].filter(function(k) { return event[k + 'Key']; });"
              + "data.type = event.type;"
              + "if (!secret) { data.key = event.key; if (held.length) data.modifiers = held; }")
  private static native void addEvent(JSObject data, Event event, boolean secret);

  @JSBody(
      params = {"data", "control"},
      script = "data.field = control.getAttribute('name') || undefined;")
  private static native void addField(JSObject data, PageElement control);

  @JSBody(
      params = {"data", "form"},
      script = "data.form = form;")
  private static native void addForm(JSObject data, JSObject form);
}
