package dombridge.browser.session;

import dombridge.browser.socket.JsFrame;
import dombridge.browser.socket.JsFrameListener;
import dombridge.wire.Client;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSExport;
import org.teavm.jso.JSObject;

/** What the shell's patches call. */
public final class SessionExports {
  private SessionExports() {}

  @JSExport
  public static void changeSession(
      Client<JsFrame, JsFrameListener> client,
      String sessionUrl,
      JSObject patch,
      JSObject navigate) {
    SessionPatches.apply(client, sessionUrl, patch, address -> call(navigate, address));
  }

  @JSBody(
      params = {"callback", "address"},
      script = "callback(address);")
  private static native void call(JSObject callback, String address);
}
