package dombridge.browser.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Page;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Serves a test's pages and opens them in Chromium. An unexpected page error fails the test. */
public final class Site implements BeforeEachCallback, AfterEachCallback {
  private final Map<String, String> files = new ConcurrentHashMap<>();
  private final List<String> errors = new ArrayList<>();
  private HttpServer server;
  private BrowserContext context;

  @Override
  public void beforeEach(ExtensionContext test) throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          String path = exchange.getRequestURI().getPath();
          try (exchange;
              InputStream built = getClass().getResourceAsStream("/dombridge/client" + path)) {
            byte[] body =
                files.containsKey(path)
                    ? files.get(path).getBytes(UTF_8)
                    : built == null ? new byte[0] : built.readAllBytes();
            String type = path.endsWith("js") ? "text/javascript" : "text/html";
            exchange.getResponseHeaders().add("Content-Type", type + ";charset=utf-8");
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write(body);
          }
        });
    server.start();
    context = Chromium.browser().newContext();
    context.onWebError(error -> errors.add(error.error()));
  }

  @Override
  public void afterEach(ExtensionContext test) {
    context.close();
    server.stop(0);
    assertThat(errors).as("page errors").isEmpty();
  }

  /** Serves this text at a path such as {@code /app.js}. */
  public void serve(String path, String text) {
    files.put(path, text);
  }

  /** Opens a page with this body, and bridge.js in its head. */
  public Page open(String body) {
    serve("/page.html", "<!doctype html><script src=/bridge.js></script><body>" + body);
    Page page = newPage();
    page.navigate(url("/page.html"));
    return page;
  }

  /** Returns a blank tab. A test's tabs share their cookies. */
  public Page newPage() {
    return context.newPage();
  }

  /** Returns the full URL of a path. */
  public String url(String path) {
    return "http://127.0.0.1:" + server.getAddress().getPort() + path;
  }
}
