package dombridge.browser.dom;

import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.JSProperty;

/** The browser's URL class. */
public abstract class Url implements JSObject {
  /** Resolves an address as a link in the page would. */
  @JSBody(params = "address", script = "return new URL(address, document.baseURI);")
  public static native Url of(String address);

  /** The same, or null for text that is no address. */
  @JSBody(
      params = "address",
      script = "try { return new URL(address, document.baseURI); } catch (bad) { return null; }")
  public static native @Nullable Url parse(String address);

  /** Resolves an address against this one. Text that is no address gives this one. */
  @JSBody(
      params = "address",
      script = "try { return new URL(address, this); } catch (bad) { return this; }")
  public native Url resolve(String address);

  /** Returns a copy of the page's address. */
  @JSBody(script = "return new URL(location.href);")
  public static native Url current();

  @JSProperty
  public abstract String getHref();

  @JSProperty
  public abstract String getOrigin();

  @JSProperty
  public abstract String getPathname();

  @JSProperty
  public abstract String getSearch();

  @JSProperty
  public abstract String getProtocol();

  /** A blob's URL has its page's origin too. */
  public final boolean hasOriginOf(Url other) {
    return getOrigin().equals(other.getOrigin()) && getProtocol().equals(other.getProtocol());
  }

  /** Tells whether going there would only scroll to a fragment of this page. */
  public final boolean isInPage() {
    Url here = current();
    return getHref().contains("#") && hasPathOf(here) && getSearch().equals(here.getSearch());
  }

  /** Tells whether the two differ at most in their query and fragment. */
  public final boolean hasPathOf(Url other) {
    return hasOriginOf(other) && getPathname().equals(other.getPathname());
  }
}
