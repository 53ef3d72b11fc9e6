package dombridge.browser.relay;

import dombridge.browser.socket.JsFrame;
import dombridge.browser.socket.Receiver;
import dombridge.wire.Client;
import dombridge.wire.Codes;
import dombridge.wire.Protocol;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.browser.Window;

/** Sends actions in the order they were made, though one may wait for the hub or for a file. */
final class Sender {
  private static final int PATIENCE_MILLIS = 30_000;

  /** Past this many waiting actions, a moving pointer adds no more. */
  private static final int CROWD = 200;

  final Interest interest = new Interest();
  final Secrets secrets;
  private final Client<JsFrame, Receiver> client;
  private final boolean debug;
  private final List<Action> waiting = new ArrayList<>();
  private boolean reading;

  /** The latest input, until its pause is over. */
  @Nullable Action debounced;

  Sender(Client<JsFrame, Receiver> client, Secrets secrets, boolean debug) {
    this.secrets = secrets;
    this.client = client;
    this.debug = debug;
  }

  /** Tells whether an action would be on the wire before the page could be left. */
  boolean isPrompt() {
    return interest.isKnown() && !reading && !client.state().equals(Client.RECONNECTING);
  }

  boolean isOpen() {
    return client.state().equals(Client.OPEN);
  }

  boolean isCrowded() {
    return waiting.size() > CROWD;
  }

  /** Tells whether to go on with a name, and logs it if nobody listens. */
  boolean wants(String name) {
    boolean wanted = interest.mayWant(name);
    if (debug && !wanted) {
      log("no listener for", name);
    }
    return wanted;
  }

  void add(Action action) {
    action.countBusy(1);
    waiting.add(action);
    if (!interest.isKnown()) {
      Window.setTimeout(
          () -> {
            if (waiting.remove(action)) {
              action.abandon(Codes.TIMEOUT, "The hub was not reached");
            }
          },
          PATIENCE_MILLIS);
    }
    drain();
  }

  /** Holds an input back, in place of an earlier one from the same element. */
  void debounce(Action action, int millis) {
    if (debounced != null && debounced.element != action.element) {
      flush();
    }
    debounced = action;
    Window.setTimeout(
        () -> {
          if (debounced == action) {
            flush();
          }
        },
        millis);
  }

  void flush() {
    Action action = debounced;
    debounced = null;
    if (action != null) {
      add(action);
    }
  }

  void drain() {
    while (interest.isKnown() && !reading && !waiting.isEmpty()) {
      Action action = waiting.remove(0);
      if (!action.isWanted() || action.files.isEmpty()) {
        action.send();
      } else if (action.files.size() > maxMessage()) {
        action.abandon(Codes.TOO_LARGE, "Choose a smaller file");
      } else {
        reading = true;
        action.files.read(
            read -> {
              if (read) {
                action.send();
              } else {
                action.abandon(Codes.BAD_DATA, "Choose the file again");
              }
              reading = false;
              drain();
            });
      }
    }
  }

  /** Files past this are not even read. The client checks the exact size of what is. */
  private int maxMessage() {
    JsFrame welcome = client.welcome();
    return welcome == null ? 0 : (int) welcome.number("maxMessage");
  }

  void request(String name, JSObject data, Consumer<JsFrame> onReply) {
    if (debug) {
      log("sent", name);
    }
    client.request(name, json(data), null, Protocol.DEFAULT_TIMEOUT_MILLIS, onReply);
  }

  @JSBody(params = "data", script = "return JSON.stringify(data);")
  private static native String json(JSObject data);

  // Names only: the data may hold a password.
  @JSBody(
      params = {"what", "name"},
      script = "console.log('dombridge:', what, name);")
  private static native void log(String what, String name);
}
