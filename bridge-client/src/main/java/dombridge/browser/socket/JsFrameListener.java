package dombridge.browser.socket;

import dombridge.wire.Answer;

/** A listener on a connection. */
public interface JsFrameListener {
  /** Hears one event, and must not throw. */
  void receive(JsFrame event, Answer answer);
}
