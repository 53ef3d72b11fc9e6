package dombridge.browser.view;

import dombridge.wire.Names;
import org.teavm.jso.JSBody;

/** The browser's time zone, which a view learns on connecting, and a first paint from a cookie. */
final class BrowserZone {
  private static final String COOKIE_ATTRIBUTES = "; Path=/; Max-Age=31536000; SameSite=Lax";

  private BrowserZone() {}

  /** Returns the zone's name, and leaves it for this browser's later first paints. */
  static String readAndRemember() {
    String name = name();
    setCookie(Names.ZONE_COOKIE + "=" + name + COOKIE_ATTRIBUTES);
    return name;
  }

  @JSBody(script = "return Intl.DateTimeFormat().resolvedOptions().timeZone || '';")
  private static native String name();

  // A sandboxed frame has no cookies, and throws.
  @JSBody(
      params = "cookie",
      script =
          "try { document.cookie = cookie + (location.protocol == 'https:' ? '; Secure' : ''); }"
              + " catch (e) {}")
  private static native void setCookie(String cookie);
}
