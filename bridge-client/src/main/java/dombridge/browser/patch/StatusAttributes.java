package dombridge.browser.patch;

import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.dom.html.HTMLElement;

/** The attributes by which the relay shows how an element's requests stand. A morph keeps them. */
public final class StatusAttributes {
  public static final String ERROR = "data-dombridge-error";
  private static final String BUSY = "aria-busy";

  private StatusAttributes() {}

  /** Counts a request that began (1) or ended (-1). */
  public static void countBusy(HTMLElement element, int change) {
    if (count(element, change) > 0) {
      element.setAttribute(BUSY, "true");
    } else {
      element.removeAttribute(BUSY);
    }
  }

  @JSBody(params = "element", script = "return element.dombridgeBusy > 0;")
  public static native boolean isBusy(JSObject element);

  static String attributesOf(JSObject element) {
    return isBusy(element) ? ERROR + " " + BUSY : ERROR;
  }

  @JSBody(
      params = {"element", "change"},
      script = "return element.dombridgeBusy = (element.dombridgeBusy | 0) + change;")
  private static native int count(JSObject element, int change);
}
