package dombridge.browser.socket;

import dombridge.wire.Answer;

/** A listener on a connection. */
public interface Receiver {
  /** Hears one event, and must not throw. */
  void receive(JsFrame event, Answer answer);
}
