package dombridge.browser.session;

import dombridge.browser.dom.JsValues;
import dombridge.browser.dom.Url;
import dombridge.browser.feedback.ActionError;
import dombridge.browser.feedback.FailureNotices;
import dombridge.wire.Client;
import dombridge.wire.Codes;
import java.util.function.Consumer;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSFunctor;
import org.teavm.jso.JSObject;
import org.teavm.jso.browser.Location;

/** Signs the browser in and out. Only an HTTP response can change the hub's cookie. */
public final class SessionPatches {
  @JSFunctor
  private interface Outcome extends JSObject {
    void accept(boolean ok);
  }

  private SessionPatches() {}

  /**
   * Carries out a {@code signIn} or {@code signOut} patch.
   *
   * @param sessionUrl the address of the hub's /hub/session
   * @param navigate goes to the patch's address, once the cookie has changed
   */
  public static void apply(
      Client<?, ?> client, String sessionUrl, JSObject patch, Consumer<String> navigate) {
    String ticket = JsValues.text(patch, "ticket");
    Runnable goOn = () -> load(JsValues.text(patch, "value"), navigate);
    if (ticket.isEmpty()) {
      endSession(client, sessionUrl + "?sign-out", goOn);
      return;
    }
    post(
        sessionUrl + "?sign-in=" + ticket,
        ok -> {
          if (ok) {
            endSession(client, sessionUrl + "?signed-in=" + ticket, goOn);
          } else {
            FailureNotices.connectionRefused(ActionError.of(Codes.FORBIDDEN, "Allow cookies"));
          }
        });
  }

  private static void endSession(Client<?, ?> client, String url, Runnable then) {
    // The end of its old session is no news to this page.
    client.leave();
    post(url, ok -> then.run());
  }

  private static void load(String address, Consumer<String> navigate) {
    navigate.accept(address);
    // An address that differs only in its fragment loads no page, and this one has disconnected.
    String here = Url.current().getHref() + "#";
    if (Url.of(address).getHref().startsWith(here.substring(0, here.indexOf('#') + 1))) {
      Location.current().reload();
    }
  }

  @JSBody(
      params = {"url", "done"},
      script =
          "fetch(url, {method: 'POST', credentials: 'include', keepalive: true})"
              + ".then(function(response) { done(response.ok); }, function() { done(false); });")
  private static native void post(String url, Outcome done);
}
