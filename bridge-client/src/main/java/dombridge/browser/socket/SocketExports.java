package dombridge.browser.socket;

import dombridge.browser.relay.Relay;
import dombridge.wire.Answer;
import dombridge.wire.Client;
import dombridge.wire.ClientSubscription;
import dombridge.wire.Socket;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.dom.html.HTMLElement;

/** What the shell calls to drive a connection. Its callbacks are given whole parsed frames. */
public final class SocketExports {
  private static final int MAX_BACKLOG_CHARS = 64 << 20;

  private SocketExports() {}

  public static void relayInstall(@Nullable HTMLElement script) {
    Relay.install(script);
  }

  public static void relayAttach(Client<JsFrame, Receiver> client) {
    Relay.attach(client);
  }

  public static Client<JsFrame, Receiver> clientCreate(JSObject opener) {
    JsPlatform platform = new JsPlatform(opener);
    return new Client<>(platform, platform, MAX_BACKLOG_CHARS);
  }

  public static void clientConnect(Client<JsFrame, Receiver> client) {
    client.connect();
  }

  public static void clientLeave(Client<JsFrame, Receiver> client) {
    client.leave();
  }

  public static void clientClose(Client<JsFrame, Receiver> client) {
    client.close();
  }

  public static String clientState(Client<JsFrame, Receiver> client) {
    return client.state();
  }

  public static void clientEmit(
      Client<JsFrame, Receiver> client, String name, @Nullable String data, @Nullable String to) {
    client.emit(name, data, to);
  }

  public static void clientRequest(
      Client<JsFrame, Receiver> client,
      String name,
      @Nullable String data,
      @Nullable String to,
      int timeoutMillis,
      JSObject onReply) {
    client.request(name, data, to, timeoutMillis, reply -> call(onReply, reply.parsed, null));
  }

  public static ClientSubscription<Receiver> clientSubscribe(
      Client<JsFrame, Receiver> client,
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

  public static void clientUnsubscribe(
      Client<JsFrame, Receiver> client, ClientSubscription<Receiver> subscription) {
    client.unsubscribe(subscription, () -> {});
  }

  public static void answerSend(Answer answer, @Nullable String data, @Nullable String error) {
    answer.send(data, error);
  }

  public static void socketOpened(
      Socket.Listener listener,
      @Nullable String token,
      @Nullable String auth,
      @Nullable String name) {
    listener.opened(token, auth, name);
  }

  public static void socketReceived(Socket.Listener listener, String message) {
    listener.received(message);
  }

  public static void socketClosed(Socket.Listener listener) {
    listener.closed();
  }

  @JSBody(
      params = {"callback", "frame", "answer"},
      script = "callback(frame, answer);")
  private static native void call(JSObject callback, JSObject frame, @Nullable Answer answer);
}
