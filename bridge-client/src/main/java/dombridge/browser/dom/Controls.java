package dombridge.browser.dom;

import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSClass;
import org.teavm.jso.JSModule;
import org.teavm.jso.JSObject;
import org.teavm.jso.JSTopLevel;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.core.JSString;
import org.teavm.jso.dom.events.Event;
import org.teavm.jso.dom.html.HTMLElement;
import org.teavm.jso.dom.xml.Node;

/** The functions of controls.js. */
@JSClass
@JSModule("./controls.js")
@JSTopLevel
public final class Controls implements JSObject {
  public static final String CHOICE = "[type=checkbox],[type=radio]";

  private Controls() {}

  public static native boolean isCustom(JSObject node);

  public static native boolean isEditable(JSObject node);

  public static native String nameOf(JSObject control);

  public static native JSArray<HTMLElement> of(JSObject form);

  public static native String text(JSObject control);

  public static native Node behind(Event event);

  public static native @Nullable Node formOf(JSObject element);

  public static native @Nullable HTMLElement formSubmittedBy(JSObject element);

  public static native JSObject shown(JSObject control);

  public static native boolean isSame(JSObject state, JSObject other);

  public static native boolean isDefault(JSObject control);

  public static native void show(JSObject control, @Nullable JSObject value);

  public static native boolean isNative(JSObject node);

  public static native JSString hiddenFieldsOf(JSObject form);

  public static native String identityOf(JSObject control);

  public static native JSObject defaults(JSObject control);

  public static native boolean isBlank(JSObject state);

  public static native JSArray<JSObject> without(JSObject state, JSObject other);

  public static native boolean canShow(JSObject control, JSObject state);

  public static native void showDefaults(JSObject control);
}
