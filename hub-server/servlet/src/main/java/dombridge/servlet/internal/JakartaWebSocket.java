package dombridge.servlet.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dombridge.hub.internal.transport.http.MessageChannel;
import dombridge.hub.internal.util.WorkerPool;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import jakarta.websocket.CloseReason;
import jakarta.websocket.CloseReason.CloseCodes;
import jakarta.websocket.DeploymentException;
import jakarta.websocket.Endpoint;
import jakarta.websocket.EndpointConfig;
import jakarta.websocket.Extension;
import jakarta.websocket.MessageHandler;
import jakarta.websocket.Session;
import jakarta.websocket.server.ServerContainer;
import jakarta.websocket.server.ServerEndpointConfig;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.security.Principal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One WebSocket in a Jakarta container. It is public only because containers insist. */
public final class JakartaWebSocket extends Endpoint implements MessageChannel {
  // Only a backstop: the heartbeat drops a silent socket well before this.
  private static final Duration IDLE_TIMEOUT = Duration.ofMinutes(3);
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(30);
  private static final String TOMCAT_CLOSE_TIMEOUT =
      "org.apache.tomcat.websocket.SESSION_CLOSE_TIMEOUT";
  private static final long CLOSE_TIMEOUT_MILLIS = 5000;

  private final MessageChannel.Listener reader;
  private final Semaphore demand = new Semaphore(1);
  private volatile @Nullable SendQueue output;
  private volatile @Nullable Session session;
  private volatile boolean closing;
  // Guarded by the reader, which takes one call at a time.
  private boolean closed;

  private JakartaWebSocket(Function<MessageChannel, MessageChannel.Listener> accept) {
    this.reader = accept.apply(this);
  }

  static void upgrade(
      Object container,
      HttpServletRequest request,
      HttpServletResponse response,
      Function<MessageChannel, MessageChannel.Listener> accept) {

    var config =
        ServerEndpointConfig.Builder.create(JakartaWebSocket.class, "/hub")
            .configurator(new Uncompressed(new JakartaWebSocket(accept)))
            .build();
    try {
      ((ServerContainer) container)
          .upgradeHttpToWebSocket(new WithoutLogin(request), response, config, Map.of());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (DeploymentException e) {
      throw new IllegalStateException("The container could not open a WebSocket", e);
    }
  }

  @Override
  public void onOpen(Session opened, EndpointConfig config) {
    session = opened;
    output = new SendQueue(opened.getAsyncRemote(), this::abort);
    opened.setMaxIdleTimeout(IDLE_TIMEOUT.toMillis());
    opened.getUserProperties().put(TOMCAT_CLOSE_TIMEOUT, CLOSE_TIMEOUT_MILLIS);
    // In pieces, since a container closes the socket over a whole message that outgrows its buffer.
    opened.addMessageHandler(String.class, (MessageHandler.Partial<String>) this::onText);
    opened.addMessageHandler(
        ByteBuffer.class, (MessageHandler.Partial<ByteBuffer>) (piece, last) -> onBinary());
    synchronized (reader) {
      reader.onOpen();
    }
  }

  @Override
  public void onClose(Session ended, CloseReason reason) {
    boolean byClient =
        !closing && reason.getCloseCode().getCode() != CloseCodes.CLOSED_ABNORMALLY.getCode();
    finish(byClient);
  }

  // A cut or a malformed frame is the network's business.
  @Override
  public void onError(Session failed, Throwable cause) {
    abort();
  }

  @Override
  public void demand() {
    demand.release();
  }

  @Override
  public void write(ByteBuffer message, Runnable done) {
    requireNonNull(output).send(message, done);
  }

  @Override
  public void close(String reason) {
    closing = true;
    requireNonNull(output).afterLast(() -> closeSession(CloseCodes.NORMAL_CLOSURE, reason));
  }

  // The API has no way to cut a socket. With this code, Tomcat does not wait for a slow reader.
  @Override
  public void abort() {
    closing = true;
    closeSession(CloseCodes.GOING_AWAY, "");
  }

  /** Reading can be paused only by holding the container's thread, when a client runs ahead. */
  private void onText(String piece, boolean last) {
    try {
      if (!demand.tryAcquire(LONGEST_PAUSE.toSeconds(), TimeUnit.SECONDS)) {
        finish(false);
        abort();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      finish(false);
      abort();
    }
    synchronized (reader) {
      if (closed) {
        demand();
      } else {
        reader.onText(ByteBuffer.wrap(piece.getBytes(UTF_8)), last, () -> {});
      }
    }
  }

  private void onBinary() {
    synchronized (reader) {
      if (!closed) {
        reader.onBinary();
      }
    }
  }

  /** Closing blocks, so it is kept off the hub's loop. */
  private void closeSession(CloseCodes code, String reason) {
    WorkerPool.executor()
        .execute(
            () -> {
              try {
                if (session != null) {
                  session.close(new CloseReason(code, reason));
                }
              } catch (IOException | IllegalStateException cutAlready) {
                // It is closed either way.
              } finally {
                finish(false);
              }
            });
  }

  private void finish(boolean byClient) {
    synchronized (reader) {
      if (closed) {
        return;
      }
      closed = true;
      if (byClient && session != null) {
        reader.onCloseFrame();
      }
      reader.onClosed();
    }
    demand();
    if (output != null) {
      output.discard();
    }
  }

  /** Compression would hold memory for every socket. The route has checked the origin already. */
  private static final class Uncompressed extends ServerEndpointConfig.Configurator {
    private final JakartaWebSocket socket;

    Uncompressed(JakartaWebSocket socket) {
      this.socket = socket;
    }

    @Override
    public <T> T getEndpointInstance(Class<T> type) {
      return type.cast(socket);
    }

    @Override
    public List<Extension> getNegotiatedExtensions(List<Extension> own, List<Extension> asked) {
      return List.of();
    }

    @Override
    public String getNegotiatedSubprotocol(List<String> own, List<String> asked) {
      return "";
    }

    @Override
    public boolean checkOrigin(String origin) {
      return true;
    }
  }

  /** A container would close the socket at logout, before the hub could tell the page why. */
  private static final class WithoutLogin extends HttpServletRequestWrapper {
    WithoutLogin(HttpServletRequest request) {
      super(request);
    }

    @Override
    public @Nullable Principal getUserPrincipal() {
      return null;
    }

    @Override
    public @Nullable HttpSession getSession(boolean create) {
      return null;
    }
  }
}
