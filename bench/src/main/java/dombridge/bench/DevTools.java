package dombridge.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A headless Chromium, driven from one thread over its DevTools protocol. Playwright would have it
 * report every request and WebSocket frame, which takes time from what is measured.
 */
final class DevTools implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String LISTENING = "DevTools listening on ";
  private static final int WAIT_SECONDS = 120;

  private final Process process;
  private final WebSocket socket;
  // By a command's id, or an event's name.
  private final Map<String, CompletableFuture<JsonNode>> awaited = new ConcurrentHashMap<>();
  private int lastId;

  DevTools(Path chromium) throws IOException {
    process =
        new ProcessBuilder(
                chromium.toString(),
                "--headless",
                "--no-sandbox",
                "--disable-gpu",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-background-timer-throttling",
                "--disable-renderer-backgrounding",
                // A document whose headers were changed counts as public, and would get no
                // WebSocket.
                "--disable-features=LocalNetworkAccessChecks",
                "--remote-debugging-port=0",
                "--user-data-dir="
                    + Files.createTempDirectory(Launcher.TARGET, "chromium").toAbsolutePath(),
                "about:blank")
            .redirectErrorStream(true)
            .start();
    Runtime.getRuntime().addShutdownHook(new Thread(this::close));
    URI address = awaitAddress(process.inputReader(UTF_8));
    socket =
        HttpClient.newHttpClient().newWebSocketBuilder().buildAsync(address, new Reader()).join();
  }

  String version() {
    return call(null, "Browser.getVersion", Map.of())
        .get("product")
        .asText()
        .replaceFirst(".*/", "");
  }

  /** Loads a page in a window of its own. It is cross-origin isolated, which gives a 5 µs clock. */
  Window open(String url) {
    JsonNode target =
        call(null, "Target.createTarget", Map.of("url", "about:blank", "newWindow", true));
    Map<String, ?> attach = Map.of("targetId", target.get("targetId"), "flatten", true);
    var window = new Window(call(null, "Target.attachToTarget", attach).get("sessionId").asText());
    window.load(url);
    return window;
  }

  @Override
  public void close() {
    // The program may be a script that starts the browser.
    process.descendants().forEach(ProcessHandle::destroy);
    process.toHandle().destroy();
    process.onExit().join();
  }

  /** One page. */
  final class Window {
    private final String session;

    private Window(String session) {
      this.session = session;
    }

    /** Returns a script's value, once that has settled, or throws what it throws. */
    JsonNode evaluate(String script) {
      JsonNode answer =
          command(
              "Runtime.evaluate",
              Map.of("expression", script, "awaitPromise", true, "returnByValue", true));
      if (answer.has("exceptionDetails")) {
        throw new IllegalStateException(
            answer.at("/exceptionDetails/exception/description").asText());
      }
      return answer.at("/result/value");
    }

    /** Returns what the page holds after a collection: heap bytes, DOM nodes and listeners. */
    List<Long> memory() {
      // A node's wrapper goes in one collection, and the node in the next.
      command("HeapProfiler.collectGarbage", Map.of());
      command("HeapProfiler.collectGarbage", Map.of());
      JsonNode dom = command("Memory.getDOMCounters", Map.of());
      return List.of(
          command("Runtime.getHeapUsage", Map.of()).get("usedSize").asLong(),
          dom.get("nodes").asLong(),
          dom.get("jsEventListeners").asLong());
    }

    /** Writes a CPU profile of the page during the work, as Chromium's DevTools open them. */
    void profile(Path file, Runnable work) throws IOException {
      command("Profiler.enable", Map.of());
      command("Profiler.setSamplingInterval", Map.of("interval", 200));
      command("Profiler.start", Map.of());
      work.run();
      JSON.writeValue(file.toFile(), command("Profiler.stop", Map.of()).get("profile"));
      command("Profiler.disable", Map.of());
    }

    // The headers are added here, since a view cannot set any.
    private void load(String url) {
      command("Page.enable", Map.of());
      var document = Map.of("resourceType", "Document", "requestStage", "Response");
      command("Fetch.enable", Map.of("patterns", List.of(document)));
      CompletableFuture<JsonNode> paused = expect("Fetch.requestPaused");
      CompletableFuture<JsonNode> navigated = send(session, "Page.navigate", Map.of("url", url));
      JsonNode response = paused.join().get("params");
      if (response.path("responseStatusCode").asInt() != 200) {
        throw new IllegalStateException("Cannot load " + url + ": " + response);
      }
      var headers = (ArrayNode) response.get("responseHeaders");
      headers.addObject().put("name", "Cross-Origin-Opener-Policy").put("value", "same-origin");
      headers.addObject().put("name", "Cross-Origin-Embedder-Policy").put("value", "require-corp");
      CompletableFuture<JsonNode> loaded = expect("Page.loadEventFired");
      JsonNode id = response.get("requestId");
      JsonNode body = command("Fetch.getResponseBody", Map.of("requestId", id)).get("body");
      command(
          "Fetch.fulfillRequest",
          Map.of("requestId", id, "responseCode", 200, "responseHeaders", headers, "body", body));
      CompletableFuture.allOf(navigated, loaded).join();
      command("Fetch.disable", Map.of());
      command("Page.disable", Map.of());
    }

    private JsonNode command(String method, Map<String, ?> parameters) {
      return call(session, method, parameters);
    }
  }

  private JsonNode call(@Nullable String session, String method, Map<String, ?> parameters) {
    JsonNode answer = send(session, method, parameters).join();
    if (answer.has("error")) {
      throw new IllegalStateException("Chromium refused " + method + ": " + answer.get("error"));
    }
    return answer.get("result");
  }

  private CompletableFuture<JsonNode> send(
      @Nullable String session, String method, Map<String, ?> parameters) {
    ObjectNode message = JSON.createObjectNode().put("id", ++lastId).put("method", method);
    message.set("params", JSON.valueToTree(parameters));
    if (session != null) {
      message.put("sessionId", session);
    }
    CompletableFuture<JsonNode> answer = expect(String.valueOf(lastId));
    socket.sendText(message.toString(), true).join();
    return answer;
  }

  private CompletableFuture<JsonNode> expect(String key) {
    var message = new CompletableFuture<JsonNode>();
    awaited.put(key, message);
    return message.orTimeout(WAIT_SECONDS, SECONDS);
  }

  private static URI awaitAddress(BufferedReader output) throws IOException {
    var said = new StringBuilder();
    for (String line; (line = output.readLine()) != null; said.append('\n').append(line)) {
      if (line.startsWith(LISTENING)) {
        ServerProcess.drain(output);
        return URI.create(line.substring(LISTENING.length()));
      }
    }
    throw new IOException("Chromium ended before it listened:" + said);
  }

  private final class Reader implements WebSocket.Listener {
    private final StringBuilder text = new StringBuilder();

    @Override
    public @Nullable CompletionStage<?> onText(WebSocket from, CharSequence piece, boolean last) {
      text.append(piece);
      if (last) {
        deliver(text.toString());
        text.setLength(0);
      }
      from.request(1);
      return null;
    }

    private void deliver(String json) {
      try {
        JsonNode message = JSON.readTree(json);
        var waiting = awaited.remove(message.path(message.has("id") ? "id" : "method").asText());
        if (waiting != null) {
          waiting.complete(message);
        }
      } catch (JsonProcessingException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
