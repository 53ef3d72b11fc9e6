package dombridge.browser.socket;

import dombridge.wire.Answer;
import dombridge.wire.Client;
import dombridge.wire.ClientSubscription;
import dombridge.wire.Socket;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSExport;
import org.teavm.jso.JSObject;

/** What the shell calls to drive a connection. Its callbacks are given whole parsed frames. */
public final class SocketExports {
  private static final int MAX_BACKLOG_CHARS = 64 << 20;

  private SocketExports() {}

  @JSExport
  public static Client<JsFrame, JsFrameListener> create(JSObject opener) {
    JsPlatform platform = new JsPlatform(opener);
    return new Client<>(platform, platform, MAX_BACKLOG_CHARS);
  }

  @JSExport
  public static void connect(Client<JsFrame, JsFrameListener> client) {
    client.connect();
  }

  @JSExport
  public static void leave(Client<JsFrame, JsFrameListener> client) {
    client.leave();
  }

  @JSExport
  public static void close(Client<JsFrame, JsFrameListener> client) {
    client.close();
  }

  @JSExport
  public static String state(Client<JsFrame, JsFrameListener> client) {
    return client.state();
  }

  @JSExport
  public static void emit(
      Client<JsFrame, JsFrameListener> client,
      String name,
      @Nullable String data,
      @Nullable String to) {
    client.emit(name, data, to);
  }

  @JSExport
  public static void request(
      Client<JsFrame, JsFrameListener> client,
      String name,
      @Nullable String data,
      @Nullable String to,
      int timeoutMillis,
      JSObject onReply) {
    client.request(name, data, to, timeoutMillis, reply -> call(onReply, reply.parsed, null));
  }

  @JSExport
  public static ClientSubscription<JsFrameListener> subscribe(
      Client<JsFrame, JsFrameListener> client,
      String pattern,
      String type,
      JSObject onEvent,
      JSObject onLive) {
    return client.subscribe(
        pattern,
        type,
        (event, answer) -> call(onEvent, event.parsed, answer),
        reply -> call(onLive, reply.parsed, null));
  }

  @JSExport
  public static void unsubscribe(
      Client<JsFrame, JsFrameListener> client, ClientSubscription<JsFrameListener> subscription) {
    client.unsubscribe(subscription, () -> {});
  }

  @JSExport
  public static void answer(Answer answer, @Nullable String data, @Nullable String error) {
    answer.send(data, error);
  }

  @JSExport
  public static void socketOpened(
      Socket.Listener listener,
      @Nullable String token,
      @Nullable String auth,
      @Nullable String name) {
    listener.opened(token, auth, name);
  }

  @JSExport
  public static void socketReceived(Socket.Listener listener, String message) {
    listener.received(message);
  }

  @JSExport
  public static void socketClosed(Socket.Listener listener) {
    listener.closed();
  }

  @JSBody(
      params = {"callback", "frame", "answer"},
      script = "callback(frame, answer);")
  private static native void call(JSObject callback, JSObject frame, @Nullable Answer answer);
}
