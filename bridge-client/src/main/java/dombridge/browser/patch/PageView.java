package dombridge.browser.patch;

import org.teavm.jso.JSObject;

/** What the shell does for a page's view and its session. See view.js and connect.js. */
public interface PageView extends JSObject {
  /** Holds the page's actions, and opens its view if the connection is up. */
  void open();

  /** Opens the view again unless that is under way. Returns false if the page is no view. */
  boolean reopen();

  /** Takes out of a DOM event's data the attributes that the view has nowhere drawn. */
  void keepDrawn(JSObject data);

  /** Carries out a {@code view} or {@code address} patch. */
  void apply(JSObject patch);

  /** Carries out a {@code download} patch. */
  void download(String path);

  /** Carries out a {@code signIn} or {@code signOut} patch. */
  void changeSession(JSObject patch);
}
