package dombridge.browser.patch;

import static dombridge.browser.dom.Nodes.safe;

import dombridge.browser.dom.NodeMap;
import org.teavm.jso.JSObject;
import org.teavm.jso.core.JSNumber;

/** The attributes by which the relay shows how an element's requests stand. A morph keeps them. */
public final class StatusAttributes {
  public static final String ERROR = "data-dombridge-error";

  private static final String BUSY = "aria-busy";
  private static final NodeMap<JSNumber> OPEN_REQUESTS = NodeMap.weak();

  private StatusAttributes() {}

  /** Counts a request that began (1) or ended (-1). */
  public static void countBusy(JSObject element, int change) {
    JSNumber before = OPEN_REQUESTS.get(element);
    int count = change + (before == null ? 0 : before.intValue());
    if (count > 0) {
      OPEN_REQUESTS.set(element, JSNumber.valueOf(count));
      safe(element).setAttribute(BUSY, "true");
    } else {
      OPEN_REQUESTS.delete(element);
      safe(element).removeAttribute(BUSY);
    }
  }

  /** Returns the names of those that the relay may have set on this element. */
  static String of(JSObject element) {
    return OPEN_REQUESTS.has(element) ? ERROR + " " + BUSY : ERROR;
  }
}
