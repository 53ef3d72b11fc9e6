package dombridge.browser;

import dombridge.browser.bridge.BridgeExports;
import dombridge.browser.emitter.EmitterExports;
import dombridge.browser.relay.RelayExports;
import dombridge.browser.socket.SocketExports;
import dombridge.browser.topics.TopicsExports;
import org.teavm.jso.JSExportClasses;

/** TeaVM's entry point: the classes that the JavaScript shell imports from java.js. */
@JSExportClasses({
  BridgeExports.class,
  EmitterExports.class,
  RelayExports.class,
  SocketExports.class,
  TopicsExports.class
})
public final class Exports {
  private Exports() {}
}
