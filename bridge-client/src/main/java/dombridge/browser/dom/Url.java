package dombridge.browser.dom;

import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.JSProperty;

/** The browser's URL class. */
public abstract class Url implements JSObject {
  /** Resolves an address as a link in the page would. */
  @JSBody(params = "address", script = "return new URL(address, document.baseURI);")
  public static native Url of(String address);

  /** Returns a copy of the page's address. */
  @JSBody(script = "return new URL(location.href);")
  public static native Url current();

  @JSProperty
  public abstract String getHref();

  @JSProperty
  public abstract String getOrigin();

  @JSProperty
  public abstract String getPathname();

  /** Tells whether the two differ at most in their query and fragment. */
  public final boolean hasPathOf(Url other) {
    return getOrigin().equals(other.getOrigin()) && getPathname().equals(other.getPathname());
  }
}
