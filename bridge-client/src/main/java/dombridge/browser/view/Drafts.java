package dombridge.browser.view;

import static dombridge.browser.dom.Nodes.safe;

import dombridge.browser.dom.Controls;
import dombridge.browser.dom.NodeMap;
import dombridge.browser.dom.Nodes;
import dombridge.browser.dom.Strings;
import dombridge.browser.drawing.DrawnUpdates;
import dombridge.browser.edits.UserEdits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.browser.TimerHandler;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.core.JSString;
import org.teavm.jso.dom.html.HTMLDocument;
import org.teavm.jso.dom.xml.Node;

/** Carries what the user entered over to a view that was made again. */
final class Drafts {
  private static final String CONTROLS = "textarea,select,input:not([type=hidden],[type=file])";

  private static final class Draft {
    final Node control;
    final String key;
    final JSObject shown;

    Draft(Node control, String key, JSObject shown) {
      this.control = control;
      this.key = key;
      this.shown = shown;
    }
  }

  private interface KeyedControl {
    void accept(Node control, String key);
  }

  private List<Draft> waiting = new ArrayList<>();
  private final JSArray<Node> unreported = new JSArray<>();

  /** Keeps what the user has entered, for {@link #restore}. */
  void keep() {
    if (findAny(control -> entered(control) != null)) {
      forEachControl(
          (control, key) -> {
            JSObject shown = entered(control);
            if (shown != null) {
              waiting.add(new Draft(control, key, shown));
            }
          });
    }
  }

  /** Drops what was kept for a view that the user has left. */
  void forget() {
    waiting.clear();
    unreported.setLength(0);
  }

  /** Tells whether the page holds input that a reload would lose. An emptied field holds none. */
  boolean wouldBeLost() {
    return !waiting.isEmpty()
        || hasChosenFile()
        || findAny(
            control -> {
              JSObject shown = entered(control);
              return shown != null && !(Controls.isDefault(control) && Controls.isBlank(shown));
            });
  }

  /**
   * Puts drafts back. One whose control is gone waits until the view draws that again.
   *
   * @param hasNavigated whether the same control may be another record's now
   */
  void restore(boolean hasNavigated) {
    if (waiting.isEmpty()) {
      return;
    }
    Map<String, Integer> places = new HashMap<>();
    JSArray<Node> controls = new JSArray<>();
    forEachControl((control, key) -> places.put(key, controls.push(control) - 1));
    List<Draft> drafts = waiting;
    waiting = new ArrayList<>();
    for (Draft draft : drafts) {
      Integer place = places.get(draft.key);
      Node control =
          !hasNavigated && isStillThere(draft)
              ? draft.control
              : place == null ? null : controls.get(place);
      if (control == null) {
        waiting.add(draft);
      } else if (UserEdits.enter(control, draft.shown)) {
        unreported.push(control);
      }
    }
  }

  /** Tells the view of each restored control that differs from its markup. */
  void report() {
    while (unreported.getLength() > 0) {
      UserEdits.report(unreported.shift());
    }
  }

  /** Reports once the rest of the patches have been applied. */
  void reportSoon() {
    if (unreported.getLength() > 0) {
      queueMicrotask(this::report);
    }
  }

  private static boolean isStillThere(Draft draft) {
    return safe(draft.control).isConnected()
        && draft.key.startsWith(Controls.identityOf(draft.control));
  }

  /** The fields that a widget makes for itself, such as a calendar's year, are its own affair. */
  private static @Nullable JSObject entered(Node control) {
    boolean counts = DrawnUpdates.isDrawn(control) || UserEdits.isTouched(control);
    return counts ? UserEdits.entered(control) : null;
  }

  private interface Test {
    boolean passes(Node control);
  }

  private static boolean findAny(Test test) {
    JSArray<Node> controls = Nodes.findAll(HTMLDocument.current(), CONTROLS);
    for (int i = 0; i < controls.getLength(); i++) {
      if (test.passes(controls.get(i))) {
        return true;
      }
    }
    return false;
  }

  /** Gives each control with a key that no other has. */
  private static void forEachControl(KeyedControl visitor) {
    Map<String, Integer> counts = new HashMap<>();
    NodeMap<JSString> records = NodeMap.create();
    JSArray<Node> controls = Nodes.findAll(HTMLDocument.current(), CONTROLS);
    for (int i = 0; i < controls.getLength(); i++) {
      Node control = controls.get(i);
      Node form = Nodes.property(control, "form");
      if (form != null && !records.has(form)) {
        records.set(form, Controls.hiddenFieldsOf(form));
      }
      JSString record = records.get(form);
      String key =
          Strings.pair(Controls.identityOf(control), record == null ? "" : record.stringValue());
      int count = counts.getOrDefault(key, 0);
      counts.put(key, count + 1);
      visitor.accept(control, Strings.pair(key, Integer.toString(count)));
    }
  }

  @JSBody(
      script =
          "return Array.from(document.querySelectorAll('input[type=file]'))"
              + ".some(function(each) { return each.files.length > 0; });")
  private static native boolean hasChosenFile();

  @JSBody(params = "task", script = "queueMicrotask(task);")
  private static native void queueMicrotask(TimerHandler task);
}
