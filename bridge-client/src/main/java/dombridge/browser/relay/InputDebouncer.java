package dombridge.browser.relay;

import dombridge.browser.dom.DomEvents;
import dombridge.browser.dom.Nodes;
import dombridge.browser.edits.PendingEvents;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.browser.Window;
import org.teavm.jso.dom.events.Event;

/** Holds the latest input back until the user pauses. */
final class InputDebouncer {
  private static final int DEFAULT_MILLIS = 150;

  private final Consumer<UserAction> send;

  /** The actions of one input event: its marked element's, and its marked form's. */
  private List<UserAction> held = new ArrayList<>();

  private @Nullable Event latest;

  InputDebouncer(Consumer<UserAction> send) {
    this.send = send;
  }

  List<UserAction> held() {
    return held;
  }

  boolean holds(Event event) {
    return event == latest;
  }

  /** Holds an event's actions, in place of those for an earlier input in the same control. */
  void hold(Event event, List<UserAction> actions) {
    if (!held.isEmpty()
        && held.get(0).element == actions.get(0).element
        && held.get(0).control == actions.get(0).control) {
      for (UserAction earlier : held) {
        PendingEvents.remove(earlier);
      }
    } else {
      flush();
    }
    held = actions;
    latest = event;
    for (UserAction action : actions) {
      PendingEvents.add(action);
    }
    JSObject setting = Nodes.closest(DomEvents.origin(event), "[data-dombridge-debounce]");
    Window.setTimeout(
        () -> {
          if (latest == event) {
            flush();
          }
        },
        pause(
            setting == null ? "" : Nodes.attribute(setting, "data-dombridge-debounce"),
            DEFAULT_MILLIS));
  }

  void flush() {
    List<UserAction> actions = held;
    held = new ArrayList<>();
    latest = null;
    for (UserAction action : actions) {
      send.accept(action);
    }
  }

  @JSBody(
      params = {"setting", "otherwise"},
      script = "var millis = parseInt(setting);" + "return millis >= 0 ? millis : otherwise;")
  private static native int pause(String setting, int otherwise);
}
