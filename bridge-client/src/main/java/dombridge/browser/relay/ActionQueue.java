package dombridge.browser.relay;

import dombridge.browser.socket.JsFrame;
import dombridge.browser.socket.JsFrameListener;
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
import org.teavm.jso.json.JSON;

/** Sends actions in the order they were made, though one may wait for the hub or for a file. */
final class ActionQueue {
  private static final int CONNECT_TIMEOUT_MILLIS = 30_000;

  /** Past this many waiting actions, a moving pointer adds no more. */
  private static final int MAX_WAITING = 200;

  final WantedEvents interest = new WantedEvents();
  final PasswordFields passwords;
  private final Client<JsFrame, JsFrameListener> client;
  private final boolean debug;
  private final List<UserAction> waiting = new ArrayList<>();
  private boolean reading;

  /** The latest input, until its pause is over. */
  @Nullable UserAction debounced;

  ActionQueue(Client<JsFrame, JsFrameListener> client, PasswordFields passwords, boolean debug) {
    this.passwords = passwords;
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

  boolean isFull() {
    return waiting.size() > MAX_WAITING;
  }

  /** Tells whether to go on with a name, and logs it if nobody listens. */
  boolean wants(String name) {
    boolean wanted = interest.mayWant(name);
    if (debug && !wanted) {
      log("no listener for", name);
    }
    return wanted;
  }

  void add(UserAction action) {
    action.countBusy(1);
    waiting.add(action);
    if (!interest.isKnown()) {
      Window.setTimeout(
          () -> {
            if (waiting.remove(action)) {
              action.abandon(Codes.TIMEOUT, "The hub was not reached");
            }
          },
          CONNECT_TIMEOUT_MILLIS);
    }
    drain();
  }

  /** Holds an input back, in place of an earlier one from the same element. */
  void debounce(UserAction action, int millis) {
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
    UserAction action = debounced;
    debounced = null;
    if (action != null) {
      add(action);
    }
  }

  void drain() {
    while (interest.isKnown() && !reading && !waiting.isEmpty()) {
      UserAction action = waiting.remove(0);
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
    client.request(name, JSON.stringify(data), null, Protocol.DEFAULT_TIMEOUT_MILLIS, onReply);
  }

  // Names only: the data may hold a password.
  @JSBody(
      params = {"what", "name"},
      script = "console.log('dombridge:', what, name);")
  private static native void log(String what, String name);
}
