package dombridge.browser;

import dombridge.browser.bridge.BridgeExports;
import dombridge.browser.edits.EditExports;
import dombridge.browser.emitter.EmitterExports;
import dombridge.browser.feedback.FeedbackExports;
import dombridge.browser.patch.MorphExports;
import dombridge.browser.relay.RelayExports;
import dombridge.browser.session.SessionExports;
import dombridge.browser.socket.SocketExports;
import dombridge.browser.topics.TopicsExports;
import org.teavm.jso.JSExportClasses;

/** TeaVM's entry point: the classes that the JavaScript shell imports from java.js. */
@JSExportClasses({
  BridgeExports.class,
  EditExports.class,
  EmitterExports.class,
  FeedbackExports.class,
  MorphExports.class,
  RelayExports.class,
  SessionExports.class,
  SocketExports.class,
  TopicsExports.class
})
public final class Exports {
  private Exports() {}
}
