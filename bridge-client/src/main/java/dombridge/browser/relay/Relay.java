package dombridge.browser.relay;

import dombridge.browser.socket.JsFrame;
import dombridge.browser.socket.Receiver;
import dombridge.wire.Client;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.dom.html.HTMLElement;

/** Sends bridged events to the hub. */
public final class Relay {
  private Relay() {}

  /** Called once in a page, with the script element if it can be found. */
  public static void install(@Nullable HTMLElement script) {}

  /** Called for each new connection in a page, before it connects. */
  public static void attach(Client<JsFrame, Receiver> client, boolean first) {}
}
