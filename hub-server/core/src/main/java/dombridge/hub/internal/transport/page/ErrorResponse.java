package dombridge.hub.internal.transport.page;

import dombridge.hub.Html;
import dombridge.hub.PageError;
import dombridge.hub.internal.diagnostics.Problem;
import dombridge.hub.internal.routing.Failure;
import dombridge.hub.internal.transport.TransportContext;
import dombridge.hub.internal.transport.http.ErrorPageRenderer;
import dombridge.hub.internal.transport.http.HttpExchange;
import dombridge.hub.internal.util.PercentEncoding;
import dombridge.hub.internal.view.protocol.ScriptTag;
import dombridge.hub.internal.view.protocol.ViewRequest;
import dombridge.wire.Codes;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells a visitor why there is no page: in HTML if the client asks for it, or else in a line. */
record ErrorResponse(
    TransportContext hub, HttpExchange exchange, ScriptTag scriptTag, @Nullable String user) {
  // A quality of zero is a refusal.
  private static final Pattern HTML = Pattern.compile("(?i)text/html\\s*(;(?!\\s*q=[0.]*$).*)?");
  private static final String IN_ADDRESS = PercentEncoding.IN_SEGMENT + "/%?;";

  private record Details(
      int status, String message, String address, @Nullable String user, String mount)
      implements PageError {
    @Override
    public String url(String address) {
      return ViewRequest.belowMount(mount, address);
    }
  }

  static boolean asksForHtml(HttpExchange exchange) {
    return exchange.headerItems("Accept").stream().anyMatch(HTML.asMatchPredicate());
  }

  /** It does not block. */
  void send(Failure failure) {
    switch (failure.code()) {
      case Codes.NOT_FOUND -> sendApplicationsPage(404, failure.message());
      case Codes.FORBIDDEN -> sendApplicationsPage(403, failure.message());
      case Codes.LISTENER_FAILED, Codes.TOO_LARGE ->
          sendApplicationsPage(500, "This page failed; the server's log says why.");
      case Codes.UNAUTHORIZED -> {
        exchange.addHeader("WWW-Authenticate", "Bearer");
        sendDefaultPage(401, failure.message());
      }
      default -> {
        exchange.addHeader("Retry-After", "1");
        sendDefaultPage(503, "This page is not available now. Try again shortly.");
      }
    }
  }

  /** The same, on the loop, for a visitor's first paint. Development mode shows its exception. */
  void send(Failure failure, String visitor) {
    Problem exception = hub.problems().exceptionOf(visitor);
    if (exception != null
        && failure.code().equals(Codes.LISTENER_FAILED)
        && asksForHtml(exchange)) {
      Html trace =
          Html.of("<pre>{}</pre><p>Only development mode shows this.</p>", exception.trace());
      sendHtml(500, ErrorPageRenderer.defaultPage(500, exception.message(), trace).markup());
    } else {
      send(failure);
    }
  }

  private void sendApplicationsPage(int status, String message) {
    if (!asksForHtml(exchange)) {
      exchange.sendLine(status, message);
      return;
    }
    String mount = exchange.mountPath().replaceFirst("/$", "");
    var error = new Details(status, message, address(), user, mount);
    var unused =
        hub.errorPages()
            .render(error, exchange.clientIp(), exchange.host())
            .thenAccept(
                page ->
                    exchange.attempt(
                        () -> sendHtml(status, scriptTag.resolve(mount, page.markup()))));
  }

  // A hub that is full, or a visitor who is not admitted, is no time to run the application's code.
  private void sendDefaultPage(int status, String message) {
    if (asksForHtml(exchange)) {
      Html page = ErrorPageRenderer.defaultPage(status, message, null);
      sendHtml(status, page.markup());
    } else {
      exchange.sendLine(status, message);
    }
  }

  private void sendHtml(int status, String markup) {
    exchange.sendText(status, "text/html;charset=utf-8", markup);
  }

  // With one slash at its start, so that a link to it cannot lead to another host.
  private String address() {
    String path = exchange.path().replaceFirst("^/*", "/");
    String query = exchange.query();
    return PercentEncoding.encode(query.isEmpty() ? path : path + '?' + query, IN_ADDRESS);
  }
}
