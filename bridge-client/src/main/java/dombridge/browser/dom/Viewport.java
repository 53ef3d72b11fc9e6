package dombridge.browser.dom;

import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSClass;
import org.teavm.jso.JSFunctor;
import org.teavm.jso.JSModule;
import org.teavm.jso.JSObject;
import org.teavm.jso.JSProperty;
import org.teavm.jso.JSTopLevel;
import org.teavm.jso.dom.html.HTMLElement;
import org.teavm.jso.dom.xml.Node;

/** The functions of viewport.js. */
@JSClass
@JSModule("./viewport.js")
@JSTopLevel
public final class Viewport implements JSObject {
  /** A DOMRect. TeaVM's own type would drop the fractions. */
  public interface Box extends JSObject {
    @JSProperty
    double getTop();

    @JSProperty
    double getBottom();

    @JSProperty
    double getLeft();

    @JSProperty
    double getRight();
  }

  /** Hears whether an element is in view. */
  @JSFunctor
  public interface IntersectionListener extends JSObject {
    void changed(HTMLElement element, boolean isInView);
  }

  private Viewport() {}

  public static native Box boxOf(Node element);

  public static native String styleOf(Node element, String property);

  public static native boolean isScrollingBox(Node element);

  public static native @Nullable Node scrollerAround(Node element);

  public static native Box viewportOf(Node scroller);

  public static native void scrollDown(Node scroller, double pixels);

  public static native JSObject intersectionObserver(IntersectionListener listener);

  public static native void observeAfresh(JSObject observer, Node element);

  public static native void unobserve(JSObject observer, Node element);
}
