package dombridge.browser.socket;

import dombridge.wire.Answer;
import dombridge.wire.Clock;
import dombridge.wire.Platform;
import dombridge.wire.Socket;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.browser.Performance;
import org.teavm.jso.browser.TimerHandler;

/** The sockets, timers and JSON of a page or of Node. */
final class JsPlatform implements Platform<JsFrame, JsFrameListener>, Clock {
  // The shell's listener => socket, from socket.js.
  private final JSObject opener;

  JsPlatform(JSObject opener) {
    this.opener = opener;
  }

  @Override
  public Socket open(Socket.Listener listener) {
    JSObject socket = open(opener, listener);
    return new Socket() {
      @Override
      public void send(String message) {
        sendTo(socket, message);
      }

      @Override
      public void close() {
        closeIt(socket);
      }
    };
  }

  @JSBody(
      params = {"opener", "listener"},
      script = "return opener(listener);")
  private static native JSObject open(JSObject opener, Socket.Listener listener);

  @Override
  public @Nullable JsFrame read(String line) {
    return JsFrame.read(line);
  }

  @Override
  public double random() {
    return Math.random();
  }

  @Override
  public void deliver(JsFrame event, List<JsFrameListener> listeners, Answer answer) {
    for (JsFrameListener listener : listeners) {
      listener.receive(event, answer);
    }
  }

  @Override
  public long now() {
    return (long) Performance.now();
  }

  @Override
  public Runnable schedule(int delayMillis, Runnable task) {
    JSObject timer = setTimeout(task::run, delayMillis);
    return () -> clearTimeout(timer);
  }

  @Override
  public void soon(Runnable task) {
    queueMicrotask(task::run);
  }

  @JSBody(
      params = {"socket", "message"},
      script = "socket.send(message);")
  private static native void sendTo(JSObject socket, String message);

  @JSBody(params = "socket", script = "socket.close();")
  private static native void closeIt(JSObject socket);

  // Node's timers are objects, where TeaVM's own binding expects a number.
  @JSBody(
      params = {"task", "delay"},
      script = "return setTimeout(task, delay);")
  private static native JSObject setTimeout(TimerHandler task, int delay);

  @JSBody(params = "timer", script = "clearTimeout(timer);")
  private static native void clearTimeout(JSObject timer);

  @JSBody(params = "task", script = "queueMicrotask(task);")
  private static native void queueMicrotask(TimerHandler task);
}
