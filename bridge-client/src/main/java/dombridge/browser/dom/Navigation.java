package dombridge.browser.dom;

import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSClass;
import org.teavm.jso.JSFunctor;
import org.teavm.jso.JSModule;
import org.teavm.jso.JSObject;
import org.teavm.jso.JSProperty;
import org.teavm.jso.JSTopLevel;

/** The functions of navigation.js. */
@JSClass
@JSModule("./navigation.js")
@JSTopLevel
public final class Navigation implements JSObject {
  /** The outcome of a fetch. */
  public interface FetchedPage extends JSObject {
    /** Returns where redirects have led. */
    @JSProperty
    String getUrl();

    /** Returns null for a failure, or an answer that was not read. */
    @JSProperty
    @Nullable String getMarkup();

    /** Returns the target of a redirect that is left to the page, or null. */
    @JSProperty
    @Nullable String getLocation();
  }

  /** Takes the outcome. */
  @JSFunctor
  public interface PageListener extends JSObject {
    void accept(FetchedPage page);
  }

  /** Stops a fetch. */
  @JSFunctor
  public interface Abort extends JSObject {
    void run();
  }

  private Navigation() {}

  public static native Abort fetchPage(String url, String required, PageListener done);

  public static native void focusContent();

  public static native void closePopovers();
}
