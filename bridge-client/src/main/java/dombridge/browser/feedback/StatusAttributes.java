package dombridge.browser.feedback;

import static dombridge.browser.dom.Nodes.safe;

import dombridge.browser.dom.NodeMap;
import dombridge.browser.dom.Nodes;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.browser.Window;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.core.JSNumber;
import org.teavm.jso.dom.xml.Node;

/**
 * The attributes that show how an element's requests stand, and its part in a drag or a copy. A
 * morph keeps them.
 */
public final class StatusAttributes {
  private static final String ERROR = "data-dombridge-error";
  private static final String BUSY = "aria-busy";
  private static final String DRAGGED = "data-dombridge-dragged";
  private static final String DROP_TARGET = "data-dombridge-drop-target";
  private static final String COPIED = "data-dombridge-copied";
  private static final int COPIED_MILLIS = 2000;
  private static final String PROGRESS = "progress[data-dombridge-progress]";

  private static final NodeMap<JSNumber> OPEN_REQUESTS = NodeMap.weak();
  private static final NodeMap<JSNumber> COPIED_TIMERS = NodeMap.weak();

  private StatusAttributes() {}

  /** Takes 1 for a request that began, or -1 for one that ended. */
  public static void countBusy(Node element, int change) {
    JSNumber open = OPEN_REQUESTS.get(element);
    int count = (open == null ? 0 : open.intValue()) + change;
    if (count > 0) {
      OPEN_REQUESTS.set(element, JSNumber.valueOf(count));
      safe(element).setAttribute(BUSY, "true");
    } else {
      OPEN_REQUESTS.delete(element);
      safe(element).removeAttribute(BUSY);
      StatusChanges.ended(element, BUSY);
      JSArray<Node> bars = Nodes.findAll(element, PROGRESS);
      for (int i = 0; i < bars.getLength(); i++) {
        StatusChanges.ended(bars.get(i), "value");
      }
    }
  }

  static void markError(JSObject element, String code) {
    safe(element).setAttribute(ERROR, code);
  }

  public static void clearError(JSObject element) {
    safe(element).removeAttribute(ERROR);
  }

  public static void markDragged(JSObject element, boolean isDragged) {
    set(element, DRAGGED, isDragged ? "" : null);
  }

  /** Takes the half on which a drop would fall, or null if none would. */
  public static void markDropTarget(JSObject element, @Nullable String half) {
    set(element, DROP_TARGET, half);
  }

  /** Marks a copy button for a moment. */
  public static void markCopied(JSObject button) {
    JSNumber earlier = COPIED_TIMERS.get(button);
    if (earlier != null) {
      Window.clearTimeout(earlier.intValue());
    }
    set(button, COPIED, "");
    int timer = Window.setTimeout(() -> set(button, COPIED, null), COPIED_MILLIS);
    COPIED_TIMERS.set(button, JSNumber.valueOf(timer));
  }

  private static void set(JSObject element, String name, @Nullable String value) {
    if (value == null) {
      safe(element).removeAttribute(name);
    } else if (!value.equals(safe(element).getAttribute(name))) {
      safe(element).setAttribute(name, value);
    }
  }

  /** Sets a form's progress bars to a fraction between 0 and 1. */
  public static void showProgress(JSObject form, double fraction) {
    JSArray<Node> bars = Nodes.findAll(form, PROGRESS);
    for (int i = 0; i < bars.getLength(); i++) {
      fill(bars.get(i), fraction);
    }
  }

  /** Tells whether this class may have set the attribute. */
  public static boolean isStatus(JSObject element, String name) {
    return name.equals(ERROR)
        || name.equals(COPIED)
        || name.equals(DRAGGED)
        || name.equals(DROP_TARGET)
        || (name.equals(BUSY) && OPEN_REQUESTS.has(element))
        || (name.equals("value") && Nodes.matches(element, "[aria-busy] " + PROGRESS));
  }

  @JSBody(
      params = {"bar", "fraction"},
      script = "bar.value = fraction * bar.max;")
  private static native void fill(Node bar, double fraction);
}
