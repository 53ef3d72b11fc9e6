package dombridge.browser.relay;

import dombridge.browser.dom.Nodes;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.core.JSArray;

/** Reads a form. Whether a name holds a list depends on the form, not on what the user chose. */
final class FormFields {
  /** Of radio buttons or submit buttons with one name, only one is ever sent. */
  private static final String REPEATABLE =
      "select,textarea,input:not([type=radio],[type=submit],[type=image],[type=button],[type=reset])";

  private FormFields() {}

  /** Leaves out the fields among {@code passwords}, and files unless there are {@code files}. */
  static JSObject of(
      JSObject form,
      @Nullable JSObject button,
      @Nullable PasswordFields passwords,
      @Nullable ChosenFiles files) {
    JSObject entries = formData(form, button);
    JSObject fields = newDictionary();
    JSObject seen = newDictionary();
    JSArray<JSObject> controls = controls(form);
    for (int i = 0; i < controls.getLength(); i++) {
      JSObject control = controls.get(i);
      String name = Nodes.attribute(control, "name");
      if (passwords != null && passwords.has(control)) {
        drop(entries, name);
      } else if (!name.isEmpty() && Nodes.matches(control, REPEATABLE)) {
        if (Nodes.property(seen, name) != null
            || Nodes.matches(control, ":is(select,[type=file])[multiple]")) {
          startList(fields, name);
        }
        startList(seen, name);
      }
    }
    JSArray<JSArray<JSObject>> pairs = toArray(entries);
    for (int i = 0; i < pairs.getLength(); i++) {
      JSObject name = pairs.get(i).get(0);
      JSObject value = pairs.get(i).get(1);
      if (!isFile(value)) {
        add(fields, name, value);
      } else if (files != null && Nodes.property(value, "name") != null) {
        // An input with no file chosen gives a nameless one.
        add(fields, name, files.add(value));
      }
    }
    return fields;
  }

  @JSBody(
      params = {"form", "button"},
      script = "return new FormData(form, button);")
  private static native JSObject formData(JSObject form, @Nullable JSObject button);

  // A field named "elements" hides the form's own.
  @JSBody(
      params = "form",
      script = "return Reflect.get(HTMLFormElement.prototype, 'elements', form);")
  private static native JSArray<JSObject> controls(JSObject form);

  // With no prototype, "constructor" and "__proto__" are names like any other.
  @JSBody(script = "return Object.create(null);")
  private static native JSObject newDictionary();

  @JSBody(
      params = {"entries", "name"},
      script = "entries.delete(name);")
  private static native void drop(JSObject entries, String name);

  @JSBody(params = "entries", script = "return Array.from(entries);")
  private static native JSArray<JSArray<JSObject>> toArray(JSObject entries);

  @JSBody(params = "value", script = "return value instanceof File;")
  private static native boolean isFile(JSObject value);

  @JSBody(
      params = {"fields", "name"},
      script = "fields[name] = [];")
  private static native void startList(JSObject fields, String name);

  @JSBody(
      params = {"fields", "name", "value"},
      script = "fields[name] = name in fields ? [].concat(fields[name], value) : value;")
  private static native void add(JSObject fields, JSObject name, JSObject value);
}
