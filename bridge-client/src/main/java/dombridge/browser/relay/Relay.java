package dombridge.browser.relay;

import dombridge.browser.bridge.Dom;
import dombridge.browser.bridge.DomBridge;
import dombridge.browser.patch.Patches;
import dombridge.browser.socket.JsFrame;
import dombridge.browser.socket.Receiver;
import dombridge.wire.Answer;
import dombridge.wire.Client;
import dombridge.wire.Names;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.core.JSString;
import org.teavm.jso.dom.html.HTMLElement;

/** Joins the page to its first connection: bridged events go out, and patches come in. */
public final class Relay implements Receiver {
  private static @Nullable Relay instance;

  /** The selector in data-bridge, or null if the page does its own bridging. */
  private final @Nullable String container;

  private final boolean debug;
  private final Gestures gestures = new Gestures();
  private @Nullable Sender sender;
  private boolean announcedReady;

  private Relay(@Nullable HTMLElement script) {
    debug = Dom.matches(script, "[data-debug]");
    if (script != null && Dom.matches(script, "[data-bridge]")) {
      String selector = Dom.attribute(script, "data-bridge");
      container = selector.isEmpty() ? ":root" : selector;
      checkSelector(container);
      DomBridge.bridgeAll(container);
      DomBridge.bridgeAll(container, "submit input");
    } else {
      container = null;
    }
    DomBridge.observe(gestures);
  }

  /** Called once in a page, with the script element if it can be found. */
  public static void install(@Nullable HTMLElement script) {
    instance = new Relay(script);
  }

  /** Called for the page's first connection with no token, before it connects. */
  public static void attach(Client<JsFrame, Receiver> client) {
    Relay relay = instance;
    if (relay != null) {
      relay.sender =
          relay.gestures.sender = new Sender(client, relay.gestures.secrets, relay.debug);
      relay.announcedReady = false;
      client.listen(Names.CLIENT_PREFIX + "*", relay);
      client.listen(Names.PATCH, relay);
    }
  }

  @Override
  public void receive(JsFrame event, Answer answer) {
    String name = event.text("event");
    JSObject data = event.value("data");
    if (Names.PATCH.equals(name)) {
      Patches.apply(data);
      answer.send(null, null);
    } else if (Names.STATE.equals(name)) {
      showState(data);
    } else if (Names.GAP.equals(name) && sender != null) {
      announcedReady = false;
      // A new connection waits for its own list. A cluster's gap leaves the old one open.
      if (sender.isOpen()) {
        announceReady(sender);
      }
    } else if (Names.INTEREST.equals(name) && sender != null) {
      learn(sender, asList(data));
    }
  }

  private void learn(Sender to, JSArray<JSString> list) {
    List<String> patterns = new ArrayList<>();
    for (int i = 0; i < list.getLength(); i++) {
      String pattern = list.get(i).stringValue();
      patterns.add(pattern);
      if (container != null) {
        // Kinds that are no DOM event do no harm: no such event ever comes.
        DomBridge.bridgeAll(container, kindsIn(pattern));
      }
    }
    to.interest.update(patterns);
    announceReady(to);
    to.drain();
  }

  private void announceReady(Sender to) {
    DomBridge.whenReady(
        () -> {
          if (!announcedReady && to.interest.isCurrent(Names.DOM_READY)) {
            announcedReady = true;
            to.request(Names.DOM_READY, readyData(), reply -> {});
          }
        });
  }

  /** A colon may belong to the DOM event's type or to the element's, so both readings count. */
  @JSBody(
      params = "pattern",
      script =
          "var parts = pattern.split(':'); return parts[1] + ' ' + parts.slice(1, -1).join(':');")
  private static native String kindsIn(String pattern);

  @JSBody(params = "data", script = "return data;")
  private static native JSArray<JSString> asList(JSObject data);

  @JSBody(script = "return {url: location.href};")
  private static native JSObject readyData();

  /** Throws the browser's own error, which quotes the selector. */
  @JSBody(params = "selector", script = "document.querySelector(selector);")
  private static native void checkSelector(String selector);

  @JSBody(params = "state", script = "document.documentElement.dataset.dombridgeState = state;")
  private static native void showState(JSObject state);
}
