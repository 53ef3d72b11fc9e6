package dombridge.hub.internal.jetty.exchange;

import static java.util.Objects.requireNonNullElse;

import dombridge.hub.internal.transport.http.HttpExchange;
import dombridge.hub.internal.transport.http.MessageChannel;
import dombridge.hub.internal.util.Loop;
import java.io.IOException;
import java.net.SocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.jetty.http.HttpVersion;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.websocket.core.WebSocketComponents;
import org.jspecify.annotations.Nullable;

/** An exchange on Jetty. The HTTP API uses Jetty's own objects to stream. */
public final class JettyExchange extends HttpExchange {
  public final Request request;
  public final Response response;
  public final Callback callback;

  private final WebSocketComponents components;

  JettyExchange(
      Request request,
      Response response,
      Callback callback,
      WebSocketComponents components,
      Consumer<String> countRefusal) {
    super(countRefusal);
    this.request = request;
    this.response = response;
    this.callback = callback;
    this.components = components;
  }

  @Override
  public String method() {
    return request.getMethod();
  }

  @Override
  public String path() {
    return requireNonNullElse(Request.getPathInContext(request), "");
  }

  @Override
  public String query() {
    return requireNonNullElse(request.getHttpURI().getQuery(), "");
  }

  @Override
  public String mountPath() {
    String mount = mountOf(request);
    return mount.isEmpty() ? "/" : mount;
  }

  /** Returns the path that the hub is mounted at, with no slash at its end. */
  public static String mountOf(Request request) {
    return requireNonNullElse(Request.getContextPath(request), "").replaceFirst("/$", "");
  }

  @Override
  public String authority() {
    return requireNonNullElse(request.getHttpURI().getAuthority(), "");
  }

  @Override
  public boolean isSecure() {
    return request.isSecure();
  }

  @Override
  public List<NameValue> headers() {
    return request.getHeaders().stream()
        .map(field -> new NameValue(field.getName(), field.getValue()))
        .toList();
  }

  @Override
  public @Nullable String header(String name) {
    return request.getHeaders().get(name);
  }

  @Override
  protected @Nullable SocketAddress remoteAddress() {
    return request.getConnectionMetaData().getRemoteSocketAddress();
  }

  @Override
  public List<String> parameters(String name) {
    return Request.extractQueryParameters(request).getValuesOrEmpty(name);
  }

  @Override
  public void addHeader(String name, String value) {
    response.getHeaders().add(name, value);
  }

  @Override
  public Executor executor() {
    return request.getContext();
  }

  @Override
  public void whenDone(Runnable task) {
    Request.addCompletionListener(request, failure -> task.run());
  }

  @Override
  public boolean upgrade(Function<MessageChannel, MessageChannel.Listener> accept) {
    return JettyWebSocket.upgrade(this, components, accept);
  }

  @Override
  public CompletableFuture<@Nullable ByteBuffer> read() {
    var piece = new CompletableFuture<@Nullable ByteBuffer>();
    readInto(piece);
    return piece;
  }

  private void readInto(CompletableFuture<@Nullable ByteBuffer> piece) {
    Content.Chunk chunk = request.read();
    if (chunk == null) {
      request.demand(() -> readInto(piece));
    } else if (Content.Chunk.isFailure(chunk)) {
      piece.completeExceptionally(chunk.getFailure());
    } else {
      boolean ended = chunk.isLast() && !chunk.hasRemaining();
      ByteBuffer copy = ByteBuffer.allocate(chunk.remaining()).put(chunk.getByteBuffer()).flip();
      chunk.release();
      piece.complete(ended ? null : copy);
    }
  }

  @Override
  protected CompletableFuture<Void> writePart(ByteBuffer part, boolean last) {
    if (!response.isCommitted()) {
      // Jetty asks only when no write is pending, so a client that stops reading still times out.
      request.addIdleTimeoutListener(timeout -> false);
      ConnectionLimiter.exempt(request);
    }
    var written = new Callback.Completable();
    response.write(last, part, last ? Callback.combine(callback, written) : written);
    return written;
  }

  @Override
  protected void write(int status, ByteBuffer body) {
    response.setStatus(status);
    response.write(true, body, callback);
  }

  @Override
  protected void writeFailure(Throwable cause) {
    // HTTP/1.0, which nginx speaks by default, ends a whole body by closing too.
    if (response.isCommitted()
        && request.getConnectionMetaData().getHttpVersion() == HttpVersion.HTTP_1_0) {
      reset(ConnectionLimiter.socketOf(request.getConnectionMetaData().getConnection()));
    }
    callback.failed(cause);
  }

  private static void reset(EndPoint endPoint) {
    try (endPoint) {
      if (endPoint.getTransport() instanceof SocketChannel socket) {
        socket.setOption(StandardSocketOptions.SO_LINGER, 0);
      }
    } catch (IOException alreadyClosed) {
      // The client has gone, so it cannot be misled.
    }
  }

  /** Takes the next step on the loop. From there on the hub's own timeouts apply, not Jetty's. */
  public void continueOn(Loop loop, Runnable step) {
    request.addIdleTimeoutListener(timeout -> false);
    loop.execute(() -> attempt(step));
  }
}
