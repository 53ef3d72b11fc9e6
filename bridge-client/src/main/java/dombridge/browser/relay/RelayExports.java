package dombridge.browser.relay;

import dombridge.browser.socket.JsFrame;
import dombridge.browser.socket.JsFrameListener;
import dombridge.wire.Client;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSExport;
import org.teavm.jso.dom.html.HTMLElement;

/** What the shell calls to start the relay. */
public final class RelayExports {
  private static @Nullable Relay relay;

  private RelayExports() {}

  /** Called once in a page, with the script element if it can be found. */
  @JSExport
  public static void install(@Nullable HTMLElement script) {
    relay = new Relay(script);
  }

  /** Called for the page's first connection with no token, before it connects. */
  @JSExport
  public static void attach(Client<JsFrame, JsFrameListener> client) {
    if (relay != null) {
      relay.attach(client);
    }
  }
}
