package dombridge.servlet.internal;

import static java.util.Objects.requireNonNullElse;

import dombridge.hub.internal.connection.HostRequest;
import dombridge.hub.internal.transport.TransportContext;
import dombridge.hub.internal.transport.http.HttpExchange;
import dombridge.hub.internal.transport.http.MessageChannel;
import dombridge.hub.internal.util.Waits;
import dombridge.hub.internal.util.WorkerPool;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An exchange in a servlet container. It copies what routes read, since they work on other threads
 * and the container reuses its request objects.
 */
final class ServletExchange extends HttpExchange {
  // Only a backstop, for a hub that has closed: the login check and the paint take ten seconds
  // each.
  private static final Duration LONGEST_PAINT = Duration.ofSeconds(25);
  // Behind a proxy the address is a header's text, which must not be looked up as a host name.
  private static final Pattern IP_ADDRESS =
      Pattern.compile(
          "((25[0-5]|2[0-4]\\d|1?\\d?\\d)(\\.(?!$)|$)){4}|\\[?\\p{XDigit}*:[\\p{XDigit}:.]+]?");

  private final HttpServletRequest request;
  private final HttpServletResponse response;
  private final @Nullable HostRequest host;
  private final String method;
  private final String path;
  private final String query;
  private final String contextPath;
  private final String authority;
  private final boolean secure;
  private final boolean bodyFiltered;
  private final String remoteAddress;
  private final List<NameValue> headers = new ArrayList<>();
  private final List<NameValue> responseHeaders = new CopyOnWriteArrayList<>();
  private final AsyncTransfer transfer = new AsyncTransfer();
  private final CompletableFuture<AsyncTransfer.Part> whole = new CompletableFuture<>();
  private boolean upgraded;

  ServletExchange(
      TransportContext hub,
      HttpServletRequest request,
      HttpServletResponse response,
      String path,
      @Nullable HostRequest host) {
    super(hub.router()::countRefusal);
    this.request = request;
    this.response = response;
    this.host = host;
    this.method = request.getMethod();
    this.path = path;
    this.query = requireNonNullElse(request.getQueryString(), "");
    this.contextPath = RequestPaths.contextPath(request);
    this.authority = authorityOf(request);
    this.secure = request.isSecure();
    this.bodyFiltered = ResponseWrappers.takeBody(response);
    this.remoteAddress = request.getRemoteAddr();
    for (String name : Collections.list(request.getHeaderNames())) {
      Collections.list(request.getHeaders(name))
          .forEach(value -> headers.add(new NameValue(name, value)));
    }
  }

  /** Sends the response if a route has given it already, and otherwise frees this thread. */
  void finishWithoutWaiting() throws IOException {
    if (whole.isDone()) {
      try {
        new WholeResponse(response, whole.join(), () -> {}).send();
        response.flushBuffer();
      } finally {
        transfer.end();
      }
    } else if (!upgraded) {
      transfer.start(request);
    }
  }

  /** Waits for a route's answer. */
  WholeResponse awaitResponse() {
    if (!Waits.atMost(LONGEST_PAINT, whole)) {
      sendLine(503, "This page is not available now. Try again shortly.");
    }
    // A document counts against the memory budget until it is written. An error may never be sent.
    if (whole.join().status() != 200) {
      transfer.end();
    }
    return new WholeResponse(response, whole.join(), transfer::end);
  }

  @Override
  public String method() {
    return method;
  }

  @Override
  public String path() {
    return path;
  }

  @Override
  public String query() {
    return query;
  }

  @Override
  public String mountPath() {
    return contextPath.isEmpty() ? "/" : contextPath;
  }

  @Override
  public String authority() {
    return authority;
  }

  @Override
  public boolean isSecure() {
    return secure;
  }

  @Override
  public boolean isBodyFiltered() {
    return bodyFiltered;
  }

  @Override
  public List<NameValue> headers() {
    return headers;
  }

  @Override
  public @Nullable String header(String name) {
    return headers.stream()
        .filter(header -> header.name().equalsIgnoreCase(name))
        .map(NameValue::value)
        .findFirst()
        .orElse(null);
  }

  @Override
  public @Nullable HostRequest host() {
    return host;
  }

  @Override
  protected @Nullable SocketAddress remoteAddress() {
    var address =
        IP_ADDRESS.matcher(remoteAddress).matches()
            ? new InetSocketAddress(remoteAddress, 0)
            : null;
    return address == null || address.isUnresolved() ? null : address;
  }

  @Override
  public List<String> parameters(String name) {
    return List.of(requireNonNullElse(request.getParameterValues(name), new String[0]));
  }

  @Override
  public void addHeader(String name, String value) {
    responseHeaders.add(new NameValue(name, value));
  }

  @Override
  public Executor executor() {
    return WorkerPool.executor();
  }

  @Override
  public void whenDone(Runnable task) {
    transfer.whenEnded(task);
  }

  @Override
  public boolean upgrade(Function<MessageChannel, MessageChannel.Listener> accept) {
    // By name, since a container with no WebSockets may lack their API too. Pages then fall back.
    Object container =
        request.getServletContext().getAttribute("jakarta.websocket.server.ServerContainer");
    if (container == null
        || !method.equals("GET")
        || headerItems("Upgrade").stream().noneMatch("websocket"::equalsIgnoreCase)) {
      return false;
    }
    upgraded = true;
    JakartaWebSocket.upgrade(
        container,
        request,
        response,
        channel -> {
          MessageChannel.Listener reader = accept.apply(channel);
          responseHeaders.forEach(each -> response.addHeader(each.name(), each.value()));
          return reader;
        });
    return true;
  }

  @Override
  public CompletableFuture<@Nullable ByteBuffer> read() {
    return transfer.read();
  }

  @Override
  protected CompletableFuture<Void> writePart(ByteBuffer part, boolean last) {
    return transfer.write(new AsyncTransfer.Part(200, responseHeaders, onHeap(part), last));
  }

  @Override
  protected void write(int status, ByteBuffer body) {
    var only = new AsyncTransfer.Part(status, responseHeaders, onHeap(body), true);
    whole.complete(only);
    var unused = transfer.write(only);
  }

  @Override
  protected void writeFailure(Throwable cause) {
    if (transfer.hasBegunWriting()) {
      transfer.abort();
    } else {
      responseHeaders.clear();
      write(500, ByteBuffer.allocate(0));
    }
  }

  // Without a default port, since behind a proxy the browser's scheme may be another.
  private static String authorityOf(HttpServletRequest request) {
    int port = request.getServerPort();
    return request.getServerName() + (port == (request.isSecure() ? 443 : 80) ? "" : ":" + port);
  }

  private static ByteBuffer onHeap(ByteBuffer bytes) {
    return bytes.hasArray()
        ? bytes
        : ByteBuffer.allocate(bytes.remaining()).put(bytes.slice()).flip();
  }
}
