package dombridge.hub.internal.connector;

import dombridge.hub.internal.util.Loop;
import dombridge.wire.Socket;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.net.http.WebSocketHandshakeException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reaches a hub over the JDK's WebSocket. */
public final class WebSocketConnector implements Connector {
  private static final int CLOSE_GRACE_MILLIS = 2000;
  private static final int PROBE_INTERVAL_MILLIS = 1000;
  // On a closed socket one write draws the reset, the next meets it, and the JDK reports the third.
  private static final int PROBES = 3;

  private final HubAddress settings;
  private final Loop loop;
  private final Consumer<String> onFailure;
  private final HttpClient http;
  private volatile CompletableFuture<Void> lastClosed = CompletableFuture.completedFuture(null);

  /** {@code onFailure} is told, on the loop, why each socket that could not be opened failed. */
  public WebSocketConnector(HubAddress settings, Loop loop, Consumer<String> onFailure) {
    this.settings = settings;
    this.loop = loop;
    this.onFailure = onFailure;
    HttpClient.Builder builder = HttpClient.newBuilder();
    if (settings.sslContext() != null) {
      builder.sslContext(settings.sslContext());
    }
    this.http = builder.build();
  }

  @Override
  public Socket open(Socket.Listener listener) {
    var socket = new JdkSocket(listener);
    lastClosed = socket.closed;
    socket.opening = http.newWebSocketBuilder().buildAsync(settings.uri(), socket);
    var unused = socket.opening.whenCompleteAsync(socket::failIfUnopened, loop);
    return socket;
  }

  /** Completes when the latest socket has closed, and so has sent all it ever will. */
  public CompletableFuture<Void> lastClosed() {
    return lastClosed;
  }

  private static String describe(Throwable failure) {
    Throwable cause = failure instanceof CompletionException ? failure.getCause() : failure;
    if (cause instanceof WebSocketHandshakeException refused) {
      return "it answered HTTP " + refused.getResponse().statusCode();
    }
    return cause == null || cause.getMessage() == null
        ? "nothing answers there"
        : cause.getMessage();
  }

  private final class JdkSocket implements Socket, WebSocket.Listener {
    final CompletableFuture<Void> closed = new CompletableFuture<>();
    @Nullable CompletableFuture<WebSocket> opening;

    private final Socket.Listener listener;
    private final Queue<String> unsent = new ArrayDeque<>();
    private StringBuilder partial = new StringBuilder();
    private @Nullable WebSocket socket;
    private boolean sending;
    private boolean closing;
    private long nextProbe;
    private int probesLeft;
    private boolean probeDue;

    JdkSocket(Socket.Listener listener) {
      this.listener = listener;
    }

    @Override
    public void send(String message) {
      unsent.add(message);
      sendNext();
    }

    @Override
    public void close() {
      closing = true;
      if (socket == null) {
        abort();
      } else {
        loop.schedule(CLOSE_GRACE_MILLIS, this::abort);
        sendNext();
      }
    }

    @Override
    public void onOpen(WebSocket opened) {
      loop.execute(
          () -> {
            socket = opened;
            if (closing) {
              abort();
            } else {
              listener.opened(settings.secret().reveal(), null, settings.name());
            }
          });
      // The hub's backlog limit bounds what can arrive unacknowledged.
      opened.request(Long.MAX_VALUE);
    }

    @Override
    public @Nullable CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
      partial.append(text);
      if (last) {
        String message = partial.toString();
        partial = new StringBuilder();
        loop.execute(
            () -> {
              noteRead();
              listener.received(message);
            });
      } else {
        loop.execute(this::noteRead);
      }
      return null;
    }

    @Override
    public @Nullable CompletionStage<?> onClose(WebSocket from, int status, String reason) {
      loop.execute(this::abort);
      return null;
    }

    @Override
    public void onError(WebSocket from, Throwable error) {
      loop.execute(this::abort);
    }

    void failIfUnopened(@Nullable WebSocket opened, @Nullable Throwable failure) {
      if (failure != null && !closing) {
        onFailure.accept(describe(failure));
        abort();
      }
    }

    // The JDK calls neither onClose nor onError if the stream ends while it is handing over text.
    // Writing still fails, so the socket is probed once the reads have stopped.
    private void noteRead() {
      boolean timerRuns = probesLeft > 0;
      probesLeft = PROBES;
      nextProbe = loop.now() + PROBE_INTERVAL_MILLIS;
      if (!timerRuns) {
        probeIfQuiet();
      }
    }

    private void probeIfQuiet() {
      long now = loop.now();
      if (now >= nextProbe) {
        nextProbe = now + PROBE_INTERVAL_MILLIS;
        // Otherwise the last one is still behind a slow write, and two would count as one.
        if (!probeDue) {
          probesLeft--;
          probeDue = true;
          sendNext();
        }
      }
      if (probesLeft > 0 && !closed.isDone()) {
        loop.schedule((int) (nextProbe - now), this::probeIfQuiet);
      }
    }

    // The JDK's socket takes one send at a time.
    private void sendNext() {
      boolean hasWork = !unsent.isEmpty() || closing || probeDue;
      if (socket == null || sending || closed.isDone() || !hasWork) {
        return;
      }
      sending = true;
      probeDue = false;
      String message = unsent.poll();
      if (message != null) {
        var unused = socket.sendText(message, true).whenCompleteAsync(this::sent, loop);
      } else if (closing) {
        var unused = socket.sendClose(WebSocket.NORMAL_CLOSURE, "");
      } else {
        // A pong asks for no answer.
        var unused = socket.sendPong(ByteBuffer.allocate(0)).whenCompleteAsync(this::sent, loop);
      }
    }

    private void sent(@Nullable WebSocket on, @Nullable Throwable failure) {
      sending = false;
      if (failure == null) {
        sendNext();
      } else {
        // The hub's close frame may still be on its way in.
        sending = true;
        loop.schedule(CLOSE_GRACE_MILLIS, this::abort);
      }
    }

    private void abort() {
      closing = true;
      unsent.clear();
      if (socket != null) {
        socket.abort();
      } else if (opening != null) {
        opening.cancel(true);
      }
      if (closed.complete(null)) {
        listener.closed();
      }
    }
  }
}
