package dombridge.browser.relay;

import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSClass;
import org.teavm.jso.JSFunctor;
import org.teavm.jso.JSModule;
import org.teavm.jso.JSObject;
import org.teavm.jso.JSTopLevel;
import org.teavm.jso.dom.events.Event;
import org.teavm.jso.dom.xml.Node;
import org.teavm.jso.file.File;

/** The functions of event-data.js. */
@JSClass
@JSModule("./event-data.js")
@JSTopLevel
final class DomEventData implements JSObject {
  @JSFunctor
  interface FileCollector extends JSObject {
    /** Takes a file that goes with the data, and returns what stands for it there. */
    JSObject add(File file);
  }

  @JSFunctor
  interface ControlTest extends JSObject {
    boolean test(Node control);
  }

  private DomEventData() {}

  static native JSObject eventData(
      JSObject element, @Nullable Event event, FileCollector addFile, int navigation);

  static native void readAgain(
      JSObject data, JSObject element, @Nullable Event event, ControlTest isEditedSince);

  static native void removeFiles(JSObject data);

  static native void replaceText(
      JSObject data, JSObject element, Node control, String start, String replacement);
}
