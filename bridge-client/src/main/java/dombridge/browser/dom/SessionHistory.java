package dombridge.browser.dom;

import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSClass;
import org.teavm.jso.JSModule;
import org.teavm.jso.JSObject;
import org.teavm.jso.JSTopLevel;
import org.teavm.jso.core.JSNumber;
import org.teavm.jso.dom.events.Event;

/** The functions of history.js. */
@JSClass
@JSModule("./history.js")
@JSTopLevel
public final class SessionHistory implements JSObject {

  private SessionHistory() {}

  public static native @Nullable JSObject plainLinkOf(Event click);

  public static native @Nullable String inPlaceUrlOf(@Nullable JSObject link);

  public static native JSNumber entryKey(boolean keep);

  public static native int entryIndex();

  public static native void saveEntryIndex(int index);

  public static native JSObject position();

  public static native void savePosition(@Nullable JSObject position);

  public static native @Nullable JSObject savedPosition();

  public static native void scrollToPosition(JSObject position);

  public static native void scrollToFragment();

  public static native void replaceAddress(String url);

  public static native void replaceQuery(String query);

  public static native void loadAsNewDocument();
}
